"""The Structure rules."""

from ontopress.model.rules import Family

FAMILY = Family("Structure")
