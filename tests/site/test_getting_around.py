"""The ways from one page to another, and the filters and switches on them, in Chromium."""

import csv
import re

import pytest

from support import BFFI

expect = pytest.importorskip("playwright.sync_api").expect


def test_a_term_leads_to_its_elements_and_marc_fields(visit, on_disk):
    page = visit(on_disk, "property/main-title.html")
    row = page.locator(".in_profiles tr", has_text="MARC 21 fields 245").first
    row.get_by_text("Title proper").click()
    expect(page.locator("tr:target b")).to_have_text("Title proper")
    page.go_back()
    row.get_by_text("245").click()
    with (BFFI / "profiles/lc-core.csv").open(encoding="utf-8") as table:
        in_field = {each["element"] for each in csv.DictReader(table) if "245" in each["MARC"]}
    expect(page.locator("tbody tr:visible")).to_have_count(len(in_field))
    assert set(page.locator("tbody tr:visible td > b").all_inner_texts()) == in_field


def test_a_profiles_filter_leaves_only_what_matches(visit, on_disk):
    page = visit(on_disk, "profile/lc-core.html")
    page.fill(".filter input", "title proper")
    names = page.locator("tbody tr:visible td > b").all_inner_texts()
    assert "Title proper of series" in names
    assert "Other title information" not in names
    assert sum(map(int, page.locator("section:visible .count").all_inner_texts())) == len(names)
    assert page.locator(".jumps a:visible").count() == page.locator("section:visible").count()
    page.fill(".filter input", "245 $a")
    expect(page.locator("tbody tr:visible b").first).to_have_text("Title proper")
    page.click("dt:text('Missing') + dd a >> nth=0")
    expect(page.locator("tr:target")).to_be_visible()


def test_the_property_filter_covers_the_inherited_and_the_general_ones(visit, on_disk):
    page = visit(on_disk, "class/print.html")
    rows = page.locator(".applies tbody tr:visible code")
    page.fill(".filter [name=q]", "bffi:dimensions")
    expect(rows.first).to_have_text("bffi:dimensions")
    page.fill(".filter [name=q]", "bffi:note")
    expect(rows).to_have_count(0)
    page.check("text=Also properties for any resource")
    expect(rows).to_have_text(["bffi:note"])
    page.click(".general a:visible")
    expect(page).to_have_url(on_disk + "property/note.html")


def test_the_crosswalks_switch_shows_the_same_rows_from_the_other_side(visit, on_disk):
    def table():
        rows = page.locator("tbody tr:visible")
        return rows.evaluate_all("(rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim()))")

    page = visit(on_disk, "crosswalk.html?q=title&relation=narrow")
    before = table()
    page.click(".tabs >> text=To bffi")
    expect(page.locator("[name=relation]")).to_have_value("broad")
    assert len(before) > 3
    assert sorted(table()) == sorted([outside, "Broader", own] for own, _, outside in before)


def test_each_row_of_the_crosswalk_shows_there_and_on_its_terms_page(visit, on_disk):
    with (BFFI / "crosswalks/rda.csv").open(encoding="utf-8") as table:
        rows = [each for each in csv.DictReader(table) if each["property"]]
    page = visit(on_disk, "crosswalk.html?kind=paths")
    shown = set(page.locator("tbody tr:not([hidden]) td:last-child .iri").all_text_contents())
    assert len(rows) > 100
    assert {name.strip() for each in rows for name in each["property"].split("|")} <= shown
    page.goto(on_disk + "property/main-title.html")
    row = page.locator(".crosswalk_rows tr", has_text="rdam:P30203")
    expect(row).to_contain_text(
        re.compile(r"Manifestation\s›.*main title.*\*.*bf:ParallelTitle.*has parallel title proper")
    )
    page.goto(on_disk + "class/manifestation.html")
    page.click("a.more[href$='crosswalk-rows.html']")
    expect(page.locator("tr", has_text="rdam:P30203")).to_be_visible()


def test_the_language_switch_keeps_the_anchor(visit, on_disk):
    page = visit(on_disk, "class/work.html")
    page.click(".jumps >> text=Mappings")
    page.click(".languages >> text=Suomi")
    expect(page).to_have_url(on_disk + "fi/class/work.html#mappings")
    page.goto(on_disk + "profile/conser.html?q=title#title-proper")
    page.click(".languages >> text=Suomi")
    expect(page.locator("tr:target b")).to_have_text("Päänimeke")


def test_expand_all_expands_all(visit, published, site_of):
    def shown(site, path):
        page = visit(site.address, path)
        page.click("text=Expand all")
        return page

    page = shown(published("ro"), "property-tree.html")
    assert "data-branch" in published("ro").html("property-tree.html")
    expect(page.locator(".tree details:not([open])")).to_have_count(0)
    assert page.locator(".tree details > ul:empty").count() == 0
    cycle = "".join(f":{child} a owl:Class ; rdfs:subClassOf :{parent} . " for child, parent in ("AC", "BA", "CB"))
    page = shown(site_of(cycle), "class-tree.html")
    expect(page.locator(".tree details:not([open])")).to_have_count(1)


def test_the_changelog_leads_to_our_own_pages(visit, on_disk):
    page = visit(on_disk, "changelog.html")
    assert page.locator("main a[href^=http]").count() == 0
    page.click(".notes >> text=bffi:Manifestation >> nth=0")
    expect(page).to_have_url(on_disk + "class/manifestation.html")
    page.go_back()
    page.click("text=The pages of this version")
    expect(page).to_have_url(on_disk + "index.html")


def test_the_citation_has_its_author(visit, on_disk, published):
    expect(visit(on_disk, "index.html").locator(".citation")).to_contain_text("Linked Library Data project (2024). LKD")
    expect(visit(published("dcat").address, "index.html").locator(".citation").last).to_contain_text("Andrea Perego; ")


def test_the_name_stays_visible_on_the_narrowest_phone(visit, on_disk, grave_faults):
    page = visit(on_disk, "fi/class/work.html", viewport={"width": 320, "height": 600})
    assert page.locator(".brand b").evaluate("(name) => name.clientWidth > 0 && name.clientWidth >= name.scrollWidth")
    assert grave_faults(page) == []


def test_the_downloads_say_what_each_product_is(visit, site_of):
    names = ["o.obo", "o.obographs.json", "o.omn", "obo/o.owl", "obo/o-base.obo", "obo/o-simple.json"]
    site = site_of(":A a owl:Class .", '[ontology]\nname = "o"\n', downloads=dict.fromkeys(names, 1))
    page = visit(site.address, "index.html")
    said = dict(zip(*(page.locator(f".downloads td:nth-child({at})").all_inner_texts() for at in (1, 2)), strict=True))
    assert said.keys() == set(names)
    assert len(set(said.values()) - {""}) == len(names)
