"""The Records rules."""

from ontopress.model.rules import Family

FAMILY = Family("Records")
