"""The Modelling rules."""

from ontopress.model.rules import Family

FAMILY = Family("Modelling")
