"""bffi, the public ontologies and the awkward cases."""

import re

import pytest


def term_pages(site):
    return [path for path in site.paths if re.fullmatch(r"(\w\w/)?(class|property)/[^/]*", path)]


def test_bffi_has_light_pages_and_no_broken_link(bffi_site):
    pages = term_pages(bffi_site)
    assert len(pages) > 700
    assert max((bffi_site.folder / path).stat().st_size for path in pages) < 50_000
    assert bffi_site.faults() == []


def test_a_bffi_mapping_shows_upstream_words_with_credit(bffi_site):
    mappings = bffi_site.section("property/content.html", "mappings")
    assert "Exact match bffi-meta:exactMatch | has content type rdae:P20001 RDA" in mappings
    assert "Labels and definitions from BIBFRAME 2.4.0 (Library of Congress, CC0); RDA 5.1.1 (" in mappings
    assert "has content type[en]" in bffi_site.section("fi/property/content.html", "mappings")
    assert "http://rdaregistry.info/Elements/e/P20001" in bffi_site.tags("property/content.html").links
    assert "Valid records of another vocabulary clash" in bffi_site.section("property/content.html", "issues")
    assert bffi_site.fact("class/access-policy.html", "Value vocabularies").startswith("mts:")


def test_pizza_reads_in_english_with_its_inferences(built_from, shared):
    site = built_from(shared / "data/ontologies/pizza/pizza.owl")
    assert "CheeseyPizza inferred" in site.fact("class/american.html", "Subclass of")
    assert "hasTopping some MozzarellaTopping" in site.fact("class/american.html", "Restrictions")
    core = re.findall(r'class="box class centre" href="class/(.*?).html"', site.html("index.html"))
    assert core[:3] == ["domain-concept", "value-partition", "food"]
    unsatisfiable = [path for path in site.paths if path.startswith("class/") and "Unsatisfiable." in site.html(path)]
    assert unsatisfiable == ["class/cheesey-vegetable-topping.html", "class/ice-cream.html"]
    assert site.faults() == []


def test_gist_reads_in_words(built_from, shared):
    site = built_from(*sorted((shared / "data/ontologies/gist").glob("*.ttl")))
    assert "and has giver some (Organization or Person)" in site.fact("class/commitment.html", "Defined as")
    assert site.fact("class/commitment.html", "Subclass of") == "Intention inferred"
    assert site.faults() == []


def test_schema_org_lists_properties_by_includes(published):
    folder = published("schema.org").folder
    book = (folder / "class/book.html").read_text(encoding="utf-8")
    assert all(f'href="../property/{name}.html"' in book for name in ("isbn", "author", "name"))
    assert max(path.stat().st_size for path in (folder / "class").glob("*.html")) < 110_000
    assert (folder / "class/text/points.html").is_file()


@pytest.fixture
def case(site_of, shared):
    """A case's own prefixes and header repeat those of a small project."""
    return lambda name: site_of((shared / "cases" / name).read_text(encoding="utf-8"))


def test_class_expressions(case):
    site = case("class-expressions.ttl")
    assert all("note :note" in site.section(f"class/{name}.html", "applies") for name in ("work", "item"))
    assert site.fact("class/set.html", "Restrictions") == "part only (Work or Item)"
    assert not any("_:" in site.text(path) for path in site.paths)


def test_languages(case):
    site = case("languages.ttl")
    titles = {path: site.text(path, "<h1>", "</h1>") for path in term_pages(site)}
    assert [titles[f"{folder}class/work.html"] for folder in ("", "fi/", "sv/")] == ["Work", "Teos", "Verk"]
    assert [titles[f"{folder}class/poison.html"] for folder in ("", "fi/", "sv/")] == ["Gift[sv]", "Gift[sv]", "Gift"]
    assert [titles[f"{folder}class/gift.html"] for folder in ("", "fi/")] == ["Gift", "Gift[en-gb]"]
    assert [titles[f"{folder}class/item.html"] for folder in ("", "fi/")] == ["Item", "Item[en]"]


def test_markup_in_text(case):
    site = case("markup-in-text.ttl")
    for path in ("class/work.html", "classes.html"):
        assert "=1+1 <b>245</b>" in site.text(path)
        assert "Use $a | *not* [this](x) {{ 1 + 1 }} <script>void 0</script>" in site.text(path)
    assert site.fact("class/work.html", "See also") == "javascript:void(0)"
    assert not any(re.search("<b>245|<script>void", site.html(path)) for path in site.paths)
    assert site.faults() == []


def test_names_that_collide(case):
    assert len({path.lower() for path in term_pages(case("names-that-collide.ttl"))}) == 4


def test_every_case_that_loads_has_a_sound_site(site_of, shared):
    for path in sorted((shared / "cases").glob("*.ttl")):
        if path.name != "relative-iris.ttl":
            site = site_of(path.read_text(encoding="utf-8"), name=path.stem)
            assert site.faults() == [], path.name
