"""The Release rules."""

from ontopress.model.rules import Family

FAMILY = Family("Release")
