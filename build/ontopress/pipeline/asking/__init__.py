"""Inquiry the ontology: `query`, `explain` and `test`."""
