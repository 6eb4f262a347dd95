"""The definitions of bffi send their reader only to terms that exist."""

import re

from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import BFFI

# Only a name with a capital inside it can be told from an ordinary word.
CAMEL_CASE = re.compile(r"\b[A-Z]?[a-z]+[A-Z][A-Za-z]*\b")


def test_every_name_in_a_definition_is_a_term():
    terms = load(open_project(BFFI)).terms.values()
    known = {term.iri.rpartition(":")[2] for term in terms}
    named = {name for term in terms for text in term.definitions for name in CAMEL_CASE.findall(text.text)}
    assert named
    assert named - known == set()
