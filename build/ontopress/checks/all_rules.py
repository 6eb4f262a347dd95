"""Every built-in rule, in the order of the manual."""

from ontopress.checks import (
    mapping_rules,
    modelling_rules,
    profile_rules,
    reading_rules,
    reasoning_rules,
    record_rules,
    release_rules,
    skos_rules,
    structure,
    text_rules,
    upstream_rules,
    waivers,
)

# The families that judge an ontology. The others judge the project file's waivers, and instance data.
ONTOLOGY_FAMILIES = (
    reading_rules.FAMILY,
    structure.FAMILY,
    text_rules.FAMILY,
    modelling_rules.FAMILY,
    skos_rules.FAMILY,
    reasoning_rules.FAMILY,
    mapping_rules.FAMILY,
    upstream_rules.FAMILY,
    release_rules.FAMILY,
    profile_rules.FAMILY,
)
FAMILIES = (*ONTOLOGY_FAMILIES, waivers.FAMILY, record_rules.FAMILY)

# Where two families share an id, the first one's rule stands for it.
RULES = {rule.id: rule for family in reversed(FAMILIES) for rule in family.rules}
