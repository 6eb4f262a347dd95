"""Runs one rule that needs no reasoner."""

from ontopress.checks.runner import RULES
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.upstream.vocabularies import cached_upstream
from support import write_project


def evidence_of(project):
    ontology = load(project)
    return {"project": project, "ontology": ontology, "pins": cached_upstream(project, ontology.prefixes)}


def findings_in(rule, project):
    return list(RULES[rule].run(evidence_of(project)))


def findings(rule, folder, body, settings=""):
    """Every finding must say where it is and how to mend it."""
    found = findings_in(rule, open_project(write_project(folder, body, settings)))
    assert all(each.place.line and each.mend for each in found)
    return found


def messages(rule, folder, body, settings=""):
    """The findings as one text, a line each; empty if there are none."""
    return "\n".join(
        f"{each.severity}: {each.message} | {each.mend}" for each in findings(rule, folder, body, settings)
    )
