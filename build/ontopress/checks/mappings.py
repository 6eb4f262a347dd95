"""The Mappings rules."""

from ontopress.model.rules import Family

FAMILY = Family("Mappings")
