"""The one model of OWL: its axioms, their triples, and the syntaxes of OWL and OBO."""
