"""Judges of what follows from a small ontology. They import nothing of ontopress.

An axiom is a plain tuple, shaped as in OWL's functional syntax: ("SubClassOf", "C0", ("ObjectComplementOf", "C1")).
"""
