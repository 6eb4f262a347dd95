# moved
# ruff: noqa
from ontopress.checks.runner import FAMILIES as FAMILIES
from ontopress.checks.runner import RULES as RULES
from ontopress.checks.runner import rules_for as rules_for
