"""The Profiles rules."""

from ontopress.model.rules import Family

FAMILY = Family("Profiles")
