"""Class expressions and axioms: read from RDF, and told in words."""
