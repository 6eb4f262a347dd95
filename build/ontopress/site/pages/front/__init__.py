"""The front page, and what it says of the ontology as a whole."""
