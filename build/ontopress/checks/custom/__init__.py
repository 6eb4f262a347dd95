"""A project's own rules: SPARQL SELECT files and SHACL shapes. A file is a rule, and its name is the rule's id."""

from pathlib import Path

from ontopress.errors import OntopressError
from ontopress.project.project import Project


def rule_files(project: Project, built_in: frozenset[str]) -> dict[str, tuple[str, Path]]:
    """The language and the file of each rule, by id."""
    found: dict[str, tuple[str, Path]] = {}
    for language, patterns in (("sparql", project.settings.checks.sparql), ("shacl", project.settings.checks.shacl)):
        for path in project.files(patterns, "checks", language):
            if path.stem in found or path.stem in built_in:
                raise OntopressError(
                    f'{project.relative(path)} would be a second rule with the id "{path.stem}"',
                    project.place("checks", language),
                    "rename the file",
                )
            found[path.stem] = language, path
    return found
