import pytest

from ontopress.errors import OntopressError

BODY = ':Work a owl:Class ; rdfs:label "Work"@en .'
SETTINGS = '[ontology]\nlanguages = ["en", "fi"]\n[site]\npages = ["pages/*"]\n'
PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>'


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / "project" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    return write


def test_pages_are_translated_linked_and_in_the_menu(site_of, write):
    write("pages/guide.md", "# A guide\n\n## One\n\n[work](:Work), [all](classes.html), [faq](faq.md#why)\n\n## Two\n")
    write("pages/guide.fi.md", "# Opas\r\n\r\n![Kuva](<images/the map.svg>)\r\n")
    write("pages/faq.md", "---\ntitle: Questions\n---\n## Why\n\n| a | b |\n|---|---|\n| 1 | 2 |\n")
    write("pages/images/the map.svg", PICTURE)
    write("logo.svg", PICTURE)
    site = site_of(BODY, SETTINGS + 'logo = "logo.svg"')
    assert site.text("index.html", '<nav class="menu"', "</nav>").endswith("Questions | A guide")
    assert {"../class/work.html", "../classes.html", "#two"} <= set(site.tags("page/guide.html").links)
    assert site.text("fi/page/guide.html", "<h1>", "</h1>") == "Opas"
    assert site.text("fi/page/faq.html", "<h1>", "</h1>") == "Questions[en]"
    assert "<td>2</td>" in site.html("page/faq.html")
    assert "../../assets/logo.svg" in site.tags("fi/class/work.html").loads
    assert [path.read_text() for path in (site.folder / "files").iterdir()] == [PICTURE]
    assert site.faults() == []


def test_a_page_loads_nothing_from_elsewhere_and_runs_nothing(site_of, write):
    write(
        "pages/a.md",
        "Note: <script>x</script> {{ 1 + 1 }} <up> [b](javascript:void(0)) [d](http://[x)"
        " ![c](https://example.com/c.png)\n\n## <i>e</i>\n\n## f",
    )
    site = site_of(BODY, SETTINGS)
    assert site.text("page/a.html") == "a Note: <script>x</script> {{ 1 + 1 }} <up> b d c <i>e</i> f"
    assert "<i>" not in site.html("page/a.html")
    assert "https://example.com/c.png" in site.tags("page/a.html").links
    assert site.faults() == []


@pytest.mark.parametrize("target", ["missing.md", "../../outside.txt", "//example.com/a.png", ":Wrok"])
def test_a_link_that_leads_nowhere_is_refused_with_its_line(site_of, write, target):
    write("../outside.txt", "not the project's")
    write("pages/a.md", f"# A\n\n[b]({target})\n")
    with pytest.raises(OntopressError, match=r"pages/a.md:3: error: the link to .* leads nowhere"):
        site_of(BODY, SETTINGS)


def test_two_pages_of_one_name_are_refused(site_of, write):
    write("a/guide.md", "A")
    write("b/guide.md", "B")
    with pytest.raises(OntopressError, match=r"b/guide\.md and a/guide\.md would be the same page"):
        site_of(BODY, '[site]\npages = ["*/guide.md"]')


@pytest.mark.parametrize(("logo", "cause"), [("gone.png", "there is no logo"), ("ontopress.toml", "is not an image")])
def test_a_bad_logo_is_refused(site_of, logo, cause):
    with pytest.raises(OntopressError, match=f"ontopress.toml:2: error: .*{cause}"):
        site_of(BODY, f'[site]\nlogo = "{logo}"')
