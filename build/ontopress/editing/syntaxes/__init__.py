"""Where each statement stands in the text of a Turtle or RDF/XML file, and how to change it there."""
