"""Merge, reason over, check and release an OWL ontology, with its documentation site."""

__version__ = "0.1.0"
