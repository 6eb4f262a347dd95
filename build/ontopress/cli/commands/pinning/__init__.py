"""Use other vocabularies."""
