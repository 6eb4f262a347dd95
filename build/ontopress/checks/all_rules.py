"""Every built-in rule. A file of this folder whose name ends in `_rules` is found by itself, and holds one family."""

from importlib import import_module
from pkgutil import iter_modules

from ontopress import checks
from ontopress.model.rules import Family, Judged, Rule


def _families() -> list[Family]:
    names = [each.name for each in iter_modules(checks.__path__, f"{checks.__name__}.")]
    found = [import_module(name).FAMILY for name in names if name.endswith("_rules") and name != __name__]
    return sorted(found, key=lambda family: family.order)


FAMILIES = _families()
# Where two families share an id, the first one's rule stands for it.
RULES = {rule.id: rule for family in reversed(FAMILIES) for rule in family.rules}


def rules_for(*judged: Judged) -> list[Rule]:
    """In the order of the manual."""
    return [rule for family in FAMILIES if family.judges in judged for rule in family.rules]
