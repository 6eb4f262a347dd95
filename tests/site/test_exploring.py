"""Trees, diagrams, property tables, examples and profile pages, in Chromium."""

import re
from xml.etree import ElementTree

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.parametrize("scripted", [True, False])
def test_a_tree_stands_beside_a_term_opened_at_it(visit, on_disk, scripted):
    page = visit(on_disk, "fi/class/serial-work.html", java_script_enabled=scripted)
    current = page.locator(".side-tree [aria-current]")
    expect(current).to_be_in_viewport()
    assert current.bounding_box()["x"] > page.locator("main").bounding_box()["x"] + 500
    expect(page.locator(".side-tree li:has([aria-current]) > a")).to_contain_text(
        ["BIBFRAME", "Teos", current.inner_text()]
    )
    expect(page.locator(".side-tree a[href$='/agent.html']")).to_have_count(int(scripted))


def test_the_tree_beside_a_term_unfolds_and_is_filtered(visit, on_disk):
    page = visit(on_disk, "property/translation-of.html")
    expect(page.locator(".side-tree > p")).to_have_text("Property tree")
    page.goto(on_disk + "class/work.html")
    page.click(".side-tree li:has(> a[href$='/agent.html']) summary")
    expect(page.locator(".side-tree a[href$='/person.html']")).to_be_visible()
    page.fill(".tree-filter input", "corporate bffi:org")
    expect(page.locator(".tree-filter output")).to_have_text("Nothing matches the filter.")
    page.fill(".tree-filter input", "PERS")
    expect(page.locator(".side-tree .tree a:visible")).to_have_text(["Agent", "Person"])
    page.click(".side-tree .match")
    expect(page).to_have_url(on_disk + "class/person.html")


def test_properties_have_a_tree_with_a_filter(visit, on_disk):
    page = visit(on_disk, "property-tree.html")
    page.fill(".tree-filter input", "bffi:baseMaterial")
    expect(page.locator(".match")).to_have_count(1)
    assert 1 < page.locator(".tree a:visible").count() < 6
    page.fill(".tree-filter input", "")
    expect(page.locator("h2")).to_be_visible()


def test_more_neighbours_open_without_javascript(visit, on_disk):
    page = visit(on_disk, "class/work.html", java_script_enabled=False)
    for more in page.locator(".diagram.wide .opens").all():
        count = int(re.search(r"\d+", more.text_content())[0])
        more.click()
        expect(page.locator(".rest a:visible")).to_have_count(count)
    assert page.locator(".diagram.wide .opens").count() > 1


def test_property_tables_give_definitions_and_a_long_one_has_a_filter(visit, on_disk):
    page = visit(on_disk, "property/dimensions.html")
    definition = page.inner_text(".lead")
    for path in ("class/print.html", "class/manifestation.html"):
        page.goto(on_disk + path)
        expect(page.locator(".applies tr:has(a[href$='/dimensions.html']) p")).to_have_text(definition)
    page.fill(".filter input", "bffi:dimensions")
    expect(page.locator(".applies.long tbody tr:visible")).to_have_count(1)
    assert page.locator(".points tbody tr:visible").count() > 1


def test_a_term_shows_its_use_in_the_example_records(visit, on_disk):
    page = visit(on_disk, "property/coordinates.html")
    excerpt = page.inner_text("#examples + pre")
    assert re.search(
        r"(?s)^ex:lake-chart a bffi:CartographyWork.*bffi:cartographicAttributes.*bffi:coordinates \"E 27", excerpt
    )
    assert "bffi:title" not in excerpt
    page.click("text=A printed map")
    expect(page.locator("pre")).to_contain_text("bffi:horizontalScale")


def test_the_overview_is_walked_from_class_to_class_and_saved(visit, root):
    page = visit(root, "class/work.html")
    page.click("text=Explore in the diagram")
    expect(page.locator(".centre")).to_have_text("Work")
    expect(page.locator(".name[href='property/has-expression.html']").first).to_be_visible()
    page.locator(".box[href='#Expression']").first.click()
    expect(page.locator(".centre")).to_have_text("Expression")
    with page.expect_download() as saving:
        page.click(".save")
    picture = ElementTree.parse(saving.value.path()).getroot()
    assert "Expression" in [text.text for text in picture.iter(SVG + "text")]
    assert picture.find(SVG + "style") is not None
    page.click(".whole")
    expect(page.locator(".centre")).to_have_count(0)
    assert page.locator(".node").count() > 100
    page.focus("#Item")
    assert 2 < page.locator(".node.lit").count() < 40
    page.keyboard.press("Enter")
    expect(page.locator(".centre")).to_have_text("Item")


def test_the_overview_is_a_file_and_a_set_of_links_without_javascript(visit, on_disk, bffi_site):
    page = visit(on_disk, "fi/diagram.html", java_script_enabled=False)
    picture = ElementTree.parse(bffi_site.folder / "fi" / page.get_attribute(".save", "href")).getroot()
    assert len(picture.findall(SVG + "a")) == page.locator(".node").count()
    page.click("#Work text")
    expect(page).to_have_url(on_disk + "fi/class/work.html")


CLASSES = "".join(f":{name} a owl:Class . " for name in ("Pot", "Kiln", "Clay", "Ware", "Oven", "GasKiln"))
CLASSES += ":Pot rdfs:subClassOf :Ware . :Kiln rdfs:subClassOf :Oven . :GasKiln rdfs:subClassOf :Kiln . "
CLASSES += ":firedIn a owl:ObjectProperty . "


@pytest.mark.parametrize(
    ("link", "label"),
    [
        (":firedIn rdfs:domain :Ware ; rdfs:range :Oven .", "firedIn"),
        (":Pot rdfs:subClassOf [ owl:onProperty :firedIn ; owl:someValuesFrom :Kiln ] .", "firedIn"),
        (":Ware rdfs:subClassOf [ owl:onProperty :firedIn ; owl:allValuesFrom :GasKiln ] .", r"firedIn ?\(only\)"),
        (
            ":Pot rdfs:subClassOf [ owl:onProperty :firedIn ; owl:maxCardinality 1 ] . :firedIn rdfs:range :Kiln .",
            r"firedIn ?\(optional\)",
        ),
    ],
)
@pytest.mark.parametrize("core", ['":Pot", ":Kiln"', '":Kiln", ":Clay", ":Pot"'])
def test_the_core_model_joins_what_a_restriction_or_an_inherited_property_links(visit, site_of, link, label, core):
    page = visit(site_of(CLASSES + link, f"[site]\ncore = [{core}]").address, "index.html")
    expect(page.locator(".core .label")).to_have_text([re.compile(f"^{label}$")])


def test_a_profile_page_is_short_and_plain(visit, on_disk):
    page = visit(on_disk, "profile/lc-core.html")
    expect(page.locator("h1")).to_have_text("RDA core elements of the Library of Congress")
    assert page.evaluate("document.documentElement.scrollHeight") < 9000
    assert not re.search("[\u4e00-\u9fff]", page.inner_text("main"))
    expect(page.locator("#summary + p")).to_have_text(re.compile(r"bffi has a place for \d+ of the 117 elements."))
    expect(page.locator("section h2")).to_contain_text(["Manifestation", "Work", "Person"])
    page.click(".legend summary")
    expect(page.locator(".legend")).to_contain_text("Every record must have it.")
    page.click("dt:text('Missing') + dd a >> nth=0")
    expect(page.locator("tr:target")).to_contain_text("Not carried")
    page.fill(".filter input", "正題名")
    page.select_option("[name=requirement]", "required")
    expect(page.locator("section:visible h2")).to_contain_text(["Manifestation"])
    expect(page.locator("section:visible")).to_have_count(1)
    expect(page.locator("tbody tr:visible td b").first).to_have_text("Title proper")
