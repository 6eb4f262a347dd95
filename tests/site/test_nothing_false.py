"""What the pages tell a reader is so, in Chromium."""

import re

import pytest

from releasing import Maintainer
from support import EX, run

expect = pytest.importorskip("playwright.sync_api").expect


def test_a_diagram_tells_only_from_some(visit, published):
    page = visit(published("gist").address, "class/ordered-member.html")
    expect(page.locator(".wide .label", has_text="is member of")).to_have_text(["is member of(only)"])
    boxes = page.locator(".wide .box").all_text_contents()
    assert "Ordered Collection" in boxes
    assert "Organization" not in boxes
    page.click("text=Explore in the diagram")
    expect(page.locator(".name", has_text="is member of")).to_have_text(["is member of (only)"])


@pytest.mark.parametrize("name", ["gist", "ro"])
def test_without_a_named_core_the_top_of_the_own_hierarchy_is_drawn(visit, published, name):
    site = published(name)
    page = visit(site.address, "index.html")
    expect(page.locator(".opening figcaption")).to_contain_text("The top of the hierarchy. The project names no core.")
    paths = [box.get_attribute("href") for box in page.locator(".core .box").all()]
    assert len(paths) == 5
    for path in paths:
        page.goto(site.address + path)
        above = page.locator("dt:text-matches('^Sub(class|property) of$') + dd a:not(.iri)").all()
        assert "borrowed" not in page.inner_text(".identity")
        assert all(
            "borrowed" in site.text(f"{path.partition('/')[0]}/{each.get_attribute('href')}", "<h1>", "</p>")
            for each in above
        )
        assert page.locator("dt:text-matches('^Sub(classes|properties)$')").count() == 1


def test_a_named_core_is_called_so(visit, on_disk):
    expect(visit(on_disk, "index.html").locator(".opening figcaption")).to_have_text("The core model")


def test_a_profile_shows_whole_paths_and_marks_what_a_model_judged(visit, on_disk):
    page = visit(on_disk, "profiles.html")
    expect(page.locator(".cards li").first).to_contain_text("model-labelled")
    page.goto(on_disk + "profile/lc-core.html")
    expect(page.locator("#summary + p + p")).to_contain_text("A language model judged the coverage")
    steps = page.locator("tbody tr").first.locator("td").nth(1).locator("a")
    names = [step.get_attribute("href").removesuffix(".html") for step in steps.all()]
    assert names == ["../class/manifestation", "../property/title", "../class/title", "../property/main-title"]


def test_the_namespace_row_shows_the_namespace(visit, site_of):
    header = (
        f'<{EX}> dct:title "Kilns" ; <http://purl.org/vocab/vann/preferredNamespaceUri> <{EX}> . :Kiln a owl:Class .'
    )
    expect(visit(site_of(header).address, "index.html").locator("dt:text-is('Namespace') + dd")).to_have_text(EX)


def test_the_specification_has_rules_examples_and_borrowed_terms(visit, published, on_disk):
    page = visit(published("ro").address, "specification.html#BFO_0000050")
    expect(page.locator(".entry:has(> #BFO_0000050) h3")).to_contain_text("part of")
    expect(page.locator(".entry:has(#RO_0002327), #RO_0002327").locator("dt:text-is('Rules') + dd")).to_contain_text(
        "If ?"
    )
    page = visit(published("gist").address, "specification.html")
    expect(page.locator("#OrderedMember")).to_contain_text("A person may rank 12th")
    expect(visit(on_disk, "specification.html").locator("#coordinates pre")).to_contain_text("bffi:coordinates")


def test_schema_orgs_markup_is_read(visit, published):
    site = published("schema.org")
    page = visit(site.address, "class/apartment.html")
    expect(page.locator(".lead a")).to_have_attribute("href", "http://en.wikipedia.org/wiki/Apartment")
    page.goto(site.address + "class/offer.html")
    expect(page.locator(".lead p + p a[href='../property/business-function.html']")).to_have_text("businessFunction")
    leads = [
        lead
        for path in site.paths
        if "/" in path
        for lead in re.findall(r'(?s)class="lead">(.*?)</div>\n', site.html(path))
    ]
    assert [lead for lead in leads if re.search(r"&lt;(/a|br|/?code|/?p|li)\b|\\n", lead)] == []


def test_translators_are_people_and_the_readers_language_comes_first(visit, published):
    site = published("dcat")
    page = visit(site.address, "index.html")
    translators = page.locator("dt:text-is('Translator') + dd")
    expect(translators).to_contain_text("Fadi Maali (DERI, NUI Galway)")
    expect(translators).not_to_contain_text("foaf:")
    expect(page.locator("dt:text-is('Notes on the version') + dd:visible")).to_have_text(
        re.compile("^This is an updated copy[^<]*ttl$")
    )
    page.goto(site.address + "class/dataset.html")
    languages = [note.locator(".foreign").count() for note in page.locator(".changes li:not(:has(time))").all()]
    assert languages == sorted(languages)


def test_an_adopted_version_shows_nothing_of_todays_project(visit, tmp_path):
    maintainer = Maintainer(tmp_path / "project")
    old = tmp_path / "old.ttl"
    old.write_text((maintainer.root / "modules/o.ttl").read_text("utf-8"), "utf-8")
    settings = (maintainer.root / "ontopress.toml").read_text("utf-8")
    settings += '[site]\nnotice = "Written today."\n[[waiver]]\nrule = "missing-label"\nreason = "Known today."\n'
    maintainer.write("ontopress.toml", settings)
    for command in (
        ["adopt", old, "--version", "0.9.0", "--date", "2020-01-01"],
        ["release", "1.0.0", "--date", "2021-01-01"],
        ["publish", "--out", tmp_path / "www"],
    ):
        assert (result := run(*command, "--project", maintainer.root)).code == 0, result.err
    page = visit((tmp_path / "www").as_uri() + "/", "changelog.html")
    expect(page.locator("body")).to_contain_text("Written today.")
    page.click("[id='v0.9.0'] + p a")
    expect(page.locator(".old-version")).to_contain_text("This is an old version, 0.9.0.")
    expect(page.locator("body")).not_to_contain_text(re.compile("today|Known issues"))
