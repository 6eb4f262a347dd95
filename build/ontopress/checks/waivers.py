# moved
# ruff: noqa
from ontopress.checks.waiver_rules import FAMILY as FAMILY
from ontopress.checks.waiver_rules import Waivers as Waivers
from ontopress.checks.waiver_rules import unused_waiver as unused_waiver
