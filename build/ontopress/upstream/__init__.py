"""Pinned copies of the other vocabularies that an ontology maps to."""
