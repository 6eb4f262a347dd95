"""The Text rules."""

from ontopress.model.rules import Family

FAMILY = Family("Text")
