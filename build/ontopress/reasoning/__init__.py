"""Whether an ontology is consistent, what follows from it, and why. reasoner.py is the way in."""
