"""The commands that get other vocabularies."""
