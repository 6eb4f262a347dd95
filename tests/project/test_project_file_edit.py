import pytest

from ontopress.errors import OntopressError, Place
from ontopress.project.project_file import ProjectFileEdit

TEXT = """\
# ex:old stays in a comment
[site]
core = [
    "ex:old",  # the first
    'ex:other',
]

[mappings.predicates]
"ex:old"   = "close"  # ours

[site.names."ex:old"]
en = "The name"

[[waiver]]
rule = "missing-label"
terms = ["ex:old", "ex:other"]
reason = '''Because of
ex:old.'''

[columns.terms]
headers."ex:old".predicate = "ex:old"
keep = { status = "ex:old", "ex:old" = "yes" }
"""


def edit(text=TEXT, encoding="utf-8"):
    return ProjectFileEdit(text.encode(encoding), Place("ontopress.toml"))


@pytest.mark.parametrize(("newline", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-8-sig"), ("\r\n", "utf-16")])
def test_texts_are_rewritten_where_they_stand(newline, encoding):
    file = edit(TEXT.replace("\n", newline), encoding)
    file.rewrite_texts(lambda _, text: text.replace("ex:old", "ex:new"))
    right = TEXT.replace("ex:old", "ex:new").replace("# ex:new", "# ex:old")
    assert file.content() == right.replace("\n", newline).encode(encoding)


def test_a_text_has_its_keys_and_its_line():
    found = [(path[0], place.line) for path, text, place in edit().texts() if text.strip() == '"ex:old"']
    assert sorted(set(found)) == [
        ("columns", 21),
        ("columns", 22),
        ("mappings", 9),
        ("site", 4),
        ("site", 11),
        ("waiver", 16),
    ]


def test_an_entry_is_removed_and_the_rest_stays():
    file = edit()
    file.remove("waiver", 0, "terms", 0)
    assert file.content().decode() == TEXT.replace('["ex:old", "ex:other"]', '["ex:other"]')


def test_an_edit_that_makes_the_settings_wrong_is_refused():
    file = edit()
    file.remove("waiver", 0, "rule")
    with pytest.raises(OntopressError, match="missing the key"):
        file.content()
