"""OWL's own syntaxes and OBO, read into triples and written from them."""
