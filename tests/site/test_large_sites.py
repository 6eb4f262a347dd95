"""No page grows with the ontology. The limits are lowered here, so that a few hundred terms pass them."""

import pytest

from ontopress.model.history import Edition
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.site.content import SiteContent
from ontopress.site.render import page_preview

expect = pytest.importorskip("playwright.sync_api").expect

LIMITS = {
    "pages.term_page.LISTED_WHOLE": 50,
    "pages.specification.LISTED_WHOLE": 50,
    "pages.front_page.LISTED_WHOLE": 50,
    "pages.search_index._MOST_BYTES": 5000,
    "pages.search_index._WORD_LISTS": 8,
    "pages.long_lists._ROWS_ON_A_PAGE": 50,
    "pages.trees._LINKS_IN_A_PART": 30,
    "pages.trees._MOST_ITEMS": 30,
    "diagrams.connections.IN_OVERVIEW": 20,
    "pages.diagram.IN_OVERVIEW": 20,
    "pages.search_engines._MOST_ADDRESSES": 90,
}


@pytest.fixture
def lattice(site_of, monkeypatch):
    """Each class has two parents."""
    for name, limit in LIMITS.items():
        monkeypatch.setattr(f"ontopress.site.{name}", limit)

    def make(size):
        body = "".join(f":C{n} a owl:Class ; rdfs:subClassOf :C{n // 3} , :C{n // 4} . " for n in range(1, size))
        settings = '[release]\nurl = "https://example.org/o/"'
        return site_of(body + ":C0 a owl:Class . :Ääni a owl:Class .", settings, name=f"site-{size}")

    return make


def test_four_times_the_terms_give_no_larger_pages(lattice):
    small, large = lattice(100), lattice(400)
    for path in (
        "index.html",
        "specification.html",
        "class-tree.html",
        "diagram.html",
        "classes.html",
        "class/c9.html",
    ):
        assert len(large.html(path)) < 1.2 * len(small.html(path)), path
    assert "only where there are at most 50" in large.text("specification.html")
    assert "the 20 best connected of the 401 classes" in large.text("diagram.html")
    assert large.html("sitemap.xml").count("<sitemap>") == len(list(large.folder.glob("sitemap-*.xml"))) == 5
    assert large.faults() == []


def test_anchors_and_deep_branches_are_still_reached(visit, lattice):
    site = lattice(200)
    for anchor in ("C199", "Ääni"):
        expect(visit(site.address, f"index.html#{anchor}").locator("h1")).to_have_text(anchor)
    page = visit(site.address, "class-tree.html")
    expect(page.locator(".tree a[href='class/c199.html']")).to_have_count(0)
    page.click("text=Expand all")
    for number in (7, 22, 66):
        branch = page.locator(f"li:has(> a[href='class/c{number}.html']):visible > details").first
        # A click would close the branch if "Expand all" got there first.
        branch.evaluate("details => details.open = true")
    expect(page.locator(".tree a[href='class/c199.html']").first).to_be_visible()
    page.fill(".tree-filter input", "c198")
    expect(page.locator(".match")).to_have_text(["C198"])


def test_a_page_made_alone_is_that_of_the_whole_site(site_of, tmp_path):
    members = "".join(f":i{number} a :A . " for number in range(160))
    site = site_of(f':A a owl:Class ; rdfs:label "a"@en , "ä"@fi . {members}')
    project = open_project(tmp_path / "project")
    preview = page_preview(SiteContent(project, load(project), Edition()))
    for path in ("index.html", "fi/class/a.html", "class/a/members.html", "fi/specification.html"):
        assert preview(path) == (site.folder / path).read_bytes(), path
    assert [preview(path) for path in ("assets/page.js", "sv/class/a.html", "class/b.html")] == [None] * 3
