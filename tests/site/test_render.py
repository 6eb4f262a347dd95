import logging
import re

import pytest

from ontopress.checks.runner import RULES
from ontopress.errors import OntopressError
from ontopress.model.findings import Detail, Finding, Severity
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.project.settings import UpstreamSettings
from ontopress.site.text import interface
from ontopress.upstream.vocabularies import Upstream
from support import EX, run, snapshot, write_project

BODY = """:Work a owl:Class ; rdfs:label "Work"@en , "Teos"@fi .
:Item a owl:Class ; rdfs:label "Item"@en , "Äänite"@fi .
:Zine a owl:Class ; rdfs:label "Zine"@en ; rdfs:subClassOf :Work .
:copy a owl:ObjectProperty ; rdfs:label "has copy"@en ; rdfs:domain :Work ; rdfs:range :Item ."""
LANGUAGES = '[ontology]\nlanguages = ["en", "fi", "sv", "de"]\n'


def test_every_language_has_the_same_pages(site_of):
    site = site_of(BODY, LANGUAGES)
    english = [path for path in site.paths if not re.match("(fi|sv|de)/", path)]
    assert site.paths == sorted(folder + path for folder in ("", "fi/", "sv/", "de/") for path in english)
    assert site.faults() == []
    assert site.text("fi/classes.html", "<tbody>", "</table>") == "Teos :Work | | Zine[en] :Zine | | Äänite :Item"
    assert site.text("sv/classes.html", "<h1>", "</h1>") == "Klasser"


def test_a_language_without_an_interface_gets_the_english_one_marked(site_of):
    site = site_of(BODY, LANGUAGES)
    assert '<html lang="de">' in site.html("de/classes.html")
    assert '<body lang="en">' in site.html("de/classes.html")
    assert "The interface is in English" in site.text("de/classes.html")
    assert "The interface is in English" not in site.text("sv/classes.html")


@pytest.mark.parametrize("name", ["words", "kinds", "relations", "characteristics", "predicates", "downloads"])
def test_each_interface_string_has_three_languages_with_the_same_blanks(name):
    for key, texts in interface.TABLES[name].items():
        assert len(texts) == 3, key
        assert len({tuple(sorted(re.findall(r"\{\d\}", text))) for text in texts}) == 1, key


def test_the_front_page_tells_of_the_edition(site_of):
    header = f"""<{EX}> dct:title "Books"@en ; dct:description "All about books."@en ;
        dct:license <https://creativecommons.org/licenses/by/4.0/> ; dct:publisher <https://example.com/us> .
        <https://example.com/us> rdfs:label "The Library" ."""
    edition = Edition("2.0", EX + "2.0/", "2024-05-06", "1.0", EX + "1.0/")
    site = site_of(
        BODY + header, '[release]\nurl = "https://example.com/latest/"', edition=edition, downloads={"o.ttl": 2_500_000}
    )
    facts = {
        "Version": "2.0",
        "Issued": "2024-05-06",
        "This version": f"{EX}2.0/ Turtle",
        "Latest version": "https://example.com/latest/ Turtle",
        "Previous version": f"{EX}1.0/",
        "Licence": "CC BY 4.0 https://creativecommons.org/licenses/by/4.0/",
        "Publisher": "The Library",
    }
    assert {heading: site.fact("index.html", heading) for heading in facts} == facts
    text = site.text("index.html")
    assert "Books All about books." in text
    assert "o.ttl | The ontology, in Turtle | 2.5 MB" in text
    assert f"owl:imports <{EX}2.0/>" in text
    assert ">has copy</text>" in site.html("index.html")
    assert "Development version" not in text


def test_the_front_page_links_the_files_of_an_archived_version_and_spells_out_a_publisher(site_of):
    edition = Edition("2.0", EX + "2.0/", prior_iri=EX + "1.0/")
    site = site_of(
        f"{BODY} <{EX}> dct:publisher dct:someone .",
        edition=edition,
        changelog=[ChangelogEntry(edition), ChangelogEntry(Edition("1.0", EX + "1.0/"))],
        downloads={"o.rdf": 1},
    )
    assert f"{EX}1.0/o.rdf" in site.tags("index.html").links
    assert site.fact("index.html", "Publisher") == "http://purl.org/dc/terms/someone"


def test_people_and_organisations_go_by_their_names(site_of):
    name = "<http://xmlns.com/foaf/0.1/name>"
    site = site_of(
        f"""{BODY} <{EX}> dct:publisher [ {name} "The <Library>" ] ; dct:contributor <https://example.com/b> ;
            dct:creator <https://example.com/a> .
        <https://example.com/a> {name} "A" ; a <http://xmlns.com/foaf/0.1/Person> .
        <https://example.com/b> <https://schema.org/name> "B" ."""
    )
    shown = [site.fact("index.html", heading) for heading in ("Publisher", "Creator", "Contributor")]
    assert shown == ["The <Library>", "A", "B"]
    assert {"https://example.com/a", "https://example.com/b"} <= set(site.tags("index.html").links)
    assert "borrowed-terms.html" not in site.paths
    assert site.faults() == []


def test_the_project_file_names_a_resource_that_is_only_linked_to(tmp_path):
    settings = '[site.names]\n"https://example.com/a" = { en = "The <Library>", fi = "Kirjasto" }'
    write_project(tmp_path, f"<{EX}> dct:publisher <https://example.com/a> . :A a owl:Class .", settings)
    assert run("build", "--project", tmp_path, "--out", tmp_path / "out").code == 0
    assert "The &lt;Library&gt;" in (tmp_path / "out/index.html").read_text("utf-8")


def test_a_development_edition_is_marked_on_every_page(site_of):
    site = site_of(BODY, edition=Edition("2.1.dev0", development=True))
    assert all(
        ("Kehitysversio" if path[:3] == "fi/" else "Development version") in site.text(path) for path in site.paths
    )


def test_a_term_named_like_a_part_of_the_page_keeps_its_anchor(site_of):
    names = ["content", "menu", "results", "search", "title", "turtle"]
    site = site_of("".join(f":{name} a owl:ObjectProperty . " for name in names))
    assert re.findall(r'<a id="(\w+)" href="property/\1.html">', site.html("index.html")) == names
    assert site.faults() == []


def test_an_unknown_core_class_is_refused_with_its_place(site_of):
    with pytest.raises(OntopressError, match=r"(?s)ontopress.toml:2: error: :Wrok is not a term.*did you mean :Work"):
        site_of(BODY, '[site]\ncore = [":Wrok", ":Item"]')


def test_the_tree_ends_for_cycles_lattices_and_long_chains(site_of):
    cycle = ":A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class ; rdfs:subClassOf :A . "
    lattice = "".join(
        f":{side}{level} a owl:Class ; rdfs:subClassOf :L{level - 1} , :R{level - 1} . "
        for level in range(1, 60)
        for side in "LR"
    )
    site = site_of(cycle + lattice)
    listed = re.findall(r'href="(class/[^"]*)"', site.html("class-tree.html"))
    assert set(listed) == {path for path in site.paths if path.startswith("class/")}
    assert len(listed) < 300


def test_an_index_of_thousands_is_split(site_of, monkeypatch):
    monkeypatch.setattr("ontopress.site.pages.long_lists._ROWS_ON_A_PAGE", 2)
    site = site_of(BODY)
    assert "Zine :Zine" in site.text("classes/2.html")
    assert "Zine :Zine" not in site.text("classes.html")
    assert site.faults() == []


def test_known_issues_are_grouped_by_reason_and_linked_from_their_terms(site_of):
    def waived(term, reason, **more):
        rule = {"rule": "some-rule", "severity": Severity.WARNING, "waiver_reason": reason}
        return Finding(EX + term, f"{term} is <odd>", "", None, **rule, **more)

    issues = [
        waived("Work", "As published.", details=(Detail("one axiom"),), witness="[] a :Work ."),
        waived("Item", "As published."),
        waived("Zine", "To be mended.", related=(EX + "copy",)),
    ]
    site = site_of(BODY, known_issues=issues)
    text = site.text("known-issues.html")
    assert text.count("As published.") == 1
    assert all(each in text for each in ("Work is <odd>", "one axiom", "[] a :Work ."))
    assert site.section("property/copy.html", "issues") == "Known issues | some-rule To be mended."
    assert site.faults() == []


def test_a_known_issue_opens_in_plain_words_and_folds_a_long_explanation_away(site_of):
    details = tuple(Detail(f"line {number}.") for number in range(1, 41))
    issue = Finding(EX + "Work", "odd", "", None, (EX + "Item",), details, "", "duplicate-label", None, "As published.")
    site = site_of(BODY, LANGUAGES, known_issues=[issue])
    in_view = site.text("fi/known-issues.html", "<section", "<details")
    assert in_view == "Eri termeillä on sama nimi huomautus As published.[en] | Teos :Work | Äänite :Item"
    assert site.text("known-issues.html", "line 8.", "line 9.") == "line 8. + 32 more"
    assert "line 40." in site.text("known-issues.html")
    assert " open" not in site.html("known-issues.html")


def test_a_waiver_whose_check_was_skipped_is_still_a_known_issue(site_of):
    waivers = "".join(
        f'[[waiver]]\nrule = "{rule}"\nterms = [":Work"]\nreason = "{reason}"\n'
        for rule, reason in [("upstream-conflict", "Convert first."), ("missing-label", "Mended since.")]
    )
    pin = UpstreamSettings(name="Theirs", namespaces=("https://example.com/",), files=())
    text = site_of(BODY, waivers, upstream=Upstream(missing=(pin,))).text("known-issues.html")
    assert "error Convert first. | Work :Work" in text
    assert "not checked in this build, which had no copy of Theirs" in text
    assert "Mended since." not in text
    assert "known-issues.html" not in site_of(BODY, waivers, name="checked").paths


def test_each_title_of_an_issue_is_that_of_a_rule_in_three_languages():

    assert interface.TABLES["issues"].keys() <= RULES.keys()
    assert {len(texts) for texts in interface.TABLES["issues"].values()} == {3}


def test_the_changelog_shows_notes_and_changes(site_of):
    notes = {
        "en": "# News\n\nSee [this](:Work), [that](gone.md) and <script>x</script> ![a map](https://example.com/m.png)"
    }
    changed = {EX + "Work": ("domain added",), EX + "Item": ("label changed",)}
    entries = [
        ChangelogEntry(Edition("2.0"), notes, (EX + "Zine",), (EX + "Gone",), (), changed, reworded=(EX + "Item",)),
        ChangelogEntry(Edition("1.0"), compared=False),
    ]
    site = site_of(BODY, LANGUAGES, changelog=entries)
    text = site.text("changelog.html")
    assert "See this, that and <script>x</script> a map" in text
    assert "Added 1 | Zine :Zine Removed 1 | :Gone" in text
    assert "Changed 1 Work :Work | domain added Changed in wording only 1 Item :Item | label changed" in text
    assert "Version 1.0 No earlier release" in text
    assert '<a href="class/work.html">this</a>' in site.html("changelog.html")
    assert '<div class="prose foreign" lang="en"><h3>News</h3>' in site.html("fi/changelog.html")
    assert site.faults() == []


def test_the_bytes_depend_on_neither_order_folder_nor_day(site_of, tmp_path, monkeypatch, caplog, capfd):
    caplog.set_level(logging.DEBUG, "mkdocs")
    first = site_of(BODY, LANGUAGES)
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    (elsewhere / "mkdocs.yml").write_text("not: [valid")
    monkeypatch.chdir(elsewhere)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    second = site_of("\n".join(reversed(BODY.splitlines())), LANGUAGES, name="second")
    files = snapshot(first.folder)
    assert files == snapshot(second.folder)
    assert not any(str(tmp_path).encode() in content for content in files.values())
    assert all(path.endswith((".html", "diagram.svg")) or path.startswith("assets/") for path in files)
    assert list(snapshot(elsewhere)) == ["mkdocs.yml"]
    assert (caplog.records, tuple(capfd.readouterr())) == ([], ("", ""))
