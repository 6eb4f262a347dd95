import csv
import io
import re

import pytest

from library import TABLE, write_library
from ontopress.model.history import Edition
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.site.content import SiteContent
from ontopress.site.render import render_site
from ontopress.site.text.interface import TABLES
from support import EX, write_project


def site_of(folder):
    project = open_project(folder)
    ontology = load(project)
    (folder / "site").mkdir()
    render_site(SiteContent(project, ontology, Edition()), folder / "site")
    return folder / "site"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    table = TABLE.replace("attribute type\n", "attribute type,element@fi,<i>x</i>,model-labelled\n").replace(
        "o:VariantTitle,label", "o:VariantTitle,label,Päänimeke,<script>,attribute type"
    )
    folder = write_library(tmp_path_factory.mktemp("library"), table, '[mappings]\nvalue-vocabularies = ["ext:values"]')
    settings = folder / "ontopress.toml"
    settings.write_text(settings.read_text().replace("[prefixes]", 'languages = ["en", "fi", "sv"]\n[prefixes]'))
    with (folder / "modules/o.ttl").open("a") as module:
        module.write(':Title <https://ext.example/values> <https://ext.example/titles> . :code rdfs:label "=1+1"@en .')
    (folder / "profiles/core.fi.txt").write_text("Ydinelementit\n<b>.", encoding="utf-8")
    return site_of(folder)


def text_of(path):
    return " ".join(re.sub(r"<[^>]*>", " ", path.read_text(encoding="utf-8")).split())


def test_a_profile_shows_its_coverage_in_each_language(site):
    assert "Carried exactly 4 of 5" in text_of(site / "profile/core.html")
    assert "Not carried 1 of 5" in text_of(site / "profile/core.html")
    assert re.search("Päänimeke .* Muut nimet Title proper", text_of(site / "fi/profile/core.html"))
    assert "Ydinelementit &lt;b&gt;." in text_of(site / "fi/profiles.html")
    assert "Täcks exakt 4 av 5" in text_of(site / "sv/profile/core.html")
    assert all(len(texts) == 3 and all(texts) for texts in TABLES["profiles"].values())


@pytest.mark.parametrize(
    "name", ["profiles.html", "profile/core.html", "fi/profile/core.html", "element-analysis.html"]
)
def test_every_link_leads_to_a_file(site, name):
    links = re.findall(r'href="([^":#]+)[#"]', (site / name).read_text(encoding="utf-8"))
    assert links
    assert [link for link in links if not ((site / name).parent / link).is_file()] == []


def test_paths_link_to_terms_and_cells_stay_text(site):
    page = (site / "profile/core.html").read_text(encoding="utf-8")
    assert 'href="../property/main-title.html"' in page
    assert "&lt;script&gt;" in page
    assert "<i>x" not in page
    assert "Model-labelled" in page


def test_a_name_in_another_language_is_marked(site):
    page = (site / "fi/profile/core.html").read_text(encoding="utf-8")
    assert '<span lang="en" class="foreign" dir="auto">Title proper</span>' in page
    assert "<b>Päänimeke</b>" in page


def test_the_analysis_is_derived_from_the_ontology(site):
    text = (site / "element-analysis.csv").read_text(encoding="utf-8-sig")
    rows = {row["property"]: ",".join(list(row.values())[2:]) for row in csv.DictReader(io.StringIO(text))}
    assert (
        rows["o:title"]
        == "element,,,label,o:Edition | o:Work,o:Edition | o:Work,non-literal,,,ext:titles,attribute type"
    )
    assert (
        rows["o:coverTitle"]
        == "element sub-type,o:title,,,o:Edition | o:Work,o:Edition | o:Work,non-literal,,,ext:titles,"
    )
    assert rows["o:mainTitle"] == "sub-element,,o:title,label,o:Edition | o:Work,o:Title,literal,plain,,,attribute type"
    assert rows["o:pages"] == "element,,,quantity,o:Edition,o:Edition,literal,typed,xsd:positiveInteger,,"
    assert "o:name" not in rows
    assert '"\'=1+1"' in text
    assert (site / "element-analysis.html").read_text(encoding="utf-8").count("<tr data-") == len(rows)


def test_a_project_without_tables_has_no_such_pages(tmp_path):
    site = site_of(write_project(tmp_path, ":Work a owl:Class ."))
    assert (site / "index.html").is_file()
    assert [*site.glob("profile*"), *site.glob("element-analysis*")] == []


DCTAP = """\
shapeID,shapeLabel,target,propertyID,propertyLabel,mandatory,repeatable,valueNodeType,valueShape,note
pot,Pots,o:Pot,o:mark,Mark <b>,true,false,literal,,Copy it as found
,,,o:maker,Potter,false,true,IRI,person,
person,People,,rdfs:label,Name,true,true,literal,,
"""


def test_a_dctap_table_has_a_page_with_a_section_for_each_shape(site_of, tmp_path):
    (tmp_path / "project/profiles").mkdir(parents=True)
    (tmp_path / "project/profiles/pots.csv").write_text(DCTAP, encoding="utf-8")
    body = ":Pot a owl:Class . :mark a owl:DatatypeProperty . :maker a owl:ObjectProperty ."
    site = site_of(body, f'[prefixes]\no = "{EX}"\n')
    text = text_of(site.folder / "profile/pots.html")
    assert "Required 2 of 3 Optional 1 of 3" in text
    assert re.search(
        "Pots 2 .* Mark &lt;b&gt; .* Copy it as found May be repeated no .* Potter .* People 1 .* Name", text
    )
    assert "The value is described as People" in text
    assert "../property/mark.html" in site.tags("profile/pots.html").links
    assert site.fact("property/mark.html", "Appears in") == "Pots"
    assert site.faults() == []
