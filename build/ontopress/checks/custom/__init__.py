"""A project's own rules: SPARQL SELECT files and SHACL shapes. A file is a rule, and its name is the rule's id."""

from collections.abc import Set
from functools import partial
from pathlib import Path

from ontopress.errors import OntopressError
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family, Rule
from ontopress.project.project import Project


def custom_rules(project: Project, taken: Set[str]) -> list[Rule]:
    family = Family("Custom")
    checks = project.settings.checks
    for key, patterns, judge in (("sparql", checks.sparql, _sparql), ("shacl", checks.shacl, _shacl)):
        for path in project.files(patterns, "checks", key):
            if path.stem in taken or any(rule.id == path.stem for rule in family.rules):
                raise OntopressError(
                    f'{project.relative(path)} would be a second rule with the id "{path.stem}"',
                    project.place("checks", key),
                    "rename the file",
                )
            family.rule(path.stem, Severity.ERROR)(partial(judge, path))
    return family.rules


# rdflib and pySHACL take longer to import than a whole check without them.
def _sparql(path: Path, ontology: Ontology) -> list[Finding]:
    from ontopress.checks.custom import sparql

    return sparql.findings_of(path, ontology)


def _shacl(path: Path, ontology: Ontology) -> list[Finding]:
    from ontopress.checks.custom import shacl

    return shacl.findings_of(path, ontology)
