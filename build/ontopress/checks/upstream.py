"""The Upstream rules."""

from ontopress.model.rules import Family

FAMILY = Family("Upstream")
