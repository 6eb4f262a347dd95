"""The Reasoning rules."""

from ontopress.model.rules import Family

FAMILY = Family("Reasoning")
