"""Every built-in rule, in the order of the manual."""

from ontopress.checks import mappings, modelling, profiles, reasoning, records, release, structure, text, upstream
from ontopress.checks import waivers as project_file

# The families that judge an ontology. The others judge the project file's waivers, and instance data.
ONTOLOGY_FAMILIES = tuple(
    each.FAMILY for each in (structure, text, modelling, reasoning, mappings, upstream, release, profiles)
)
FAMILIES = (*ONTOLOGY_FAMILIES, project_file.FAMILY, records.FAMILY)

# Where two families share an id, the first one's rule stands for it.
RULES = {rule.id: rule for family in reversed(FAMILIES) for rule in family.rules}
