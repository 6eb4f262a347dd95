"""Files to graphs and back: RDF syntaxes, sheets and source positions."""
