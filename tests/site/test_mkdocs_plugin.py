"""The ontology's pages inside a project's own MkDocs site."""

import re
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from html import unescape

import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import Abort

from support import BFFI, write_project

expect = pytest.importorskip("playwright.sync_api").expect

# Left to themselves, the themes load fonts and a highlighter from other hosts.
THEMES = {"material": "{name: material, font: false}", "mkdocs": "{name: mkdocs, highlightjs: false}"}
SHOWS_RESULTS = """([box, results]) => {
    document.querySelector(box).dispatchEvent(new KeyboardEvent("keyup"));
    return document.querySelector(results);
}"""
BODY = """:Work a owl:Class ; rdfs:label "Work"@en , "Teos"@fi .
:Book a owl:Class ; rdfs:label "Book"@en ; rdfs:subClassOf :Work ."""


def write_site(folder, project, prose="", theme="mkdocs", options="", settings=""):
    (folder / "docs").mkdir(parents=True)
    (folder / "docs/index.md").write_text(f"# Home\n\n{prose}\n", "utf-8")
    plugins = f"[search, {{ontopress: {{project: '{project}', {options}}}}}]"
    (folder / "mkdocs.yml").write_text(
        f"site_name: Ours\ntheme: {THEMES[theme]}\nplugins: {plugins}\n{settings}", "utf-8"
    )
    return folder / "mkdocs.yml"


@pytest.fixture
def built(tmp_path, site_in):
    """A strict build, of a small ontology unless a project is given."""

    def make(body=BODY, project=None, project_file="", **site):
        project = project or write_project(tmp_path / "project", body, project_file)
        build(load_config(str(write_site(tmp_path / "ours", project, **site)), strict=True))
        return site_in(tmp_path / "ours/site")

    return make


@pytest.mark.parametrize("theme", THEMES)
@pytest.mark.parametrize(
    ("name", "curie", "label", "query"),
    [
        ("bffi", "bffi:AccessPolicy", "Access policy", "AccessPolicy"),
        ("pco", "PCO:0000001", "population of organisms", "PCO_0000001"),
    ],
)
def test_a_real_ontology_is_at_home_in_the_theme(
    built, shared, with_upstream, visit, serve, theme, name, curie, label, query
):
    project = BFFI if name == "bffi" else shared / "data/obo/pco/src/pco-edit.owl"
    checks = "nav: [index.md]\nvalidation: {anchors: warn, unrecognized_links: warn, omitted_files: warn}"
    site = built(project=project, prose=f"See []({curie}).", theme=theme, settings=checks)
    assert [fault for fault in site.faults(lambda path: path.startswith("terms/")) if "#__" not in fault[1]] == []
    page = visit(serve(site.folder), "")
    page.click(f"p >> text={label}")
    expect(page.locator("h1")).to_have_text(label)
    address = page.url
    page.go_back()
    if theme == "mkdocs":
        page.click("text=Search")
    box, results = (
        ("#mkdocs-search-query", "#mkdocs-search-results a")
        if theme == "mkdocs"
        else (".md-search__input", ".md-search-result__link")
    )
    for typed in (query, label):
        page.fill(box, "")
        page.locator(box).press_sequentially(typed)
        # The default theme ignores the keys until it has built its index.
        page.wait_for_function(SHOWS_RESULTS, arg=[box, results], polling=200, timeout=60_000)
        expect(page.locator(results).first).to_contain_text(label, timeout=60_000)
    page.locator(results).first.click()
    expect(page).to_have_url(re.compile(re.escape(address)))


def test_both_kinds_of_site_tell_the_same_facts(built, site_of):
    body = (
        BODY
        + """:Book skos:scopeNote "Bound."@en ; skos:altLabel "Tome"@en ; owl:disjointWith :Map ;
        rdfs:subClassOf [ owl:onProperty :cites ; owl:someValuesFrom :Work ] ;
        skos:closeMatch <https://example.com/Book> .
        :Map a owl:Class . :cites a owl:ObjectProperty ; rdfs:domain :Work ."""
    )
    ours, theirs = site_of(body).html("class/book.html"), built(body).html("terms/class/book/index.html")
    headings = re.findall(r"<dt>([^<]*)</dt>|<h2 id=\"\w+\">([^<]*)</h2>", ours)
    assert len(headings) > 6
    assert [each for each in map("".join, headings) if f">{each}<" not in theirs] == []
    assert "cites</a> some <a" in theirs


TEXTS = [
    "=1+1 <b>245</b> *not* _this_ `$a` | [this](x) ![y](z) {{ 1 + 1 }} {: .x } <script>void 0</script> &amp; \\",
    "# No heading",
    "- no list",
    "1. no list",
    "!!! note",
    ": no definition",
    '--8<-- "mkdocs.yml"',
    "```",
    ":smile: ~~a~~ ==b== ](<up>x)",
]


def test_text_stays_text_whatever_extensions_the_site_has(built, visit):
    literals = ['"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"' for text in TEXTS]
    said = "a owl:Class ; rdfs:subClassOf :Work ; rdfs:label {0} ; skos:definition {0} ; skos:example {0}"
    body = "".join(f":C{at} {said.format(each)} ." for at, each in enumerate(literals))
    extensions = (
        "[attr_list, smarty, pymdownx.snippets, pymdownx.emoji, pymdownx.tilde, pymdownx.mark, pymdownx.superfences]"
    )
    site = built(
        BODY + body, theme="material", settings=f"markdown_extensions: {extensions}\nuse_directory_urls: false"
    )
    page = visit(site.address, "terms/classes.html", java_script_enabled=False)
    assert set(TEXTS) <= set(page.locator("article td:last-child").all_inner_texts())
    for at, text in enumerate(TEXTS):
        page.goto(f"{site.address}terms/class/c{at}.html")
        assert [page.text_content(each).strip() for each in ("h1", "h1 + p + p", "#examples + * code")] == [text] * 3
        assert page.title() == f"{text} - Ours"
    assert not any("<script>void" in site.html(path) or "site_name" in site.html(path) for path in site.paths)


def test_markdown_that_the_project_asks_for_is_read(built):
    body = BODY + r""":Book skos:definition "A *bound* [work](:Work), a_b_c <i>.\n\n* one\n* two" ."""
    site = built(body, project_file="[site]\nmarkdown = true\n")
    html = unescape(site.html("terms/class/book/index.html").replace("&lt;", "‹"))
    assert '<em>bound</em> <a href="../../class/work/">work</a>, a_b_c ‹i>.' in html
    assert "<li>one</li>" in html


def test_prose_links_a_term_by_its_curie(built):
    prose = "[a](:Book) [b][:Work] [](:Book) [c](owl:Class) [d](mailto:a@example.org) `[e](:Nothing)` [f][g:h]"
    site = built(prose=prose, options="path: a/b")
    assert re.findall(r'<a href="([^"]*)">(\w+)</a>', site.html("index.html").partition("<h1")[2])[:5] == [
        ("a/b/class/book/", "a"),
        ("a/b/class/work/", "b"),
        ("a/b/class/book/", "Book"),
        ("http://www.w3.org/2002/07/owl#Class", "c"),
        ("mailto:a@example.org", "d"),
    ]


@pytest.mark.parametrize("prose", ["[a](:Bok)", "[a][:Bok]", "[a](nowhere:Book)"])
def test_an_unknown_term_fails_a_strict_build(built, caplog, prose):
    with pytest.raises(Abort, match="strict mode"):
        built(prose=prose)
    assert re.search(r"index.md links to \w*:Boo?k, which is no term", caplog.text)


def test_the_navigation_and_the_language_are_the_sites_own(built):
    site = built(
        options="language: fi",
        settings="nav: [{Sanasto: terms/}, index.md]",
        project_file='[ontology]\nlanguages = ["en", "fi"]\n',
    )
    assert re.search("Sanasto.*Luokat.*Home", site.text("index.html", "<body", "<h1"))
    assert site.text("terms/class/work/index.html", "<h1", "</h1>") == "Teos"


@pytest.mark.parametrize(
    ("body", "options", "told"),
    [
        (":Work a", "", "o.ttl:"),
        (BODY, "language: de", 'no language "de"'),
        (BODY, "path: ../up", "not a folder within"),
    ],
)
def test_a_fault_is_told_without_a_trace(built, caplog, body, options, told):
    with pytest.raises(Abort) as error:
        built(body, options=options)
    assert told in caplog.text + str(error.value)


def test_mkdocs_serve_follows_an_edit_to_the_ontology(tmp_path):
    def shows(text):
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline:
            with suppress(OSError), opener.open(f"http://127.0.0.1:{port}/terms/class/book/", timeout=60) as response:
                if text in response.read().decode():
                    return True
            time.sleep(0.2)
        return False

    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    opener, project = (
        urllib.request.build_opener(urllib.request.ProxyHandler({})),
        write_project(tmp_path / "project", BODY),
    )
    command = [
        sys.executable,
        "-m",
        "mkdocs",
        "serve",
        "-a",
        f"127.0.0.1:{port}",
        "-f",
        write_site(tmp_path / "ours", project),
    ]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            assert shows(">Book</h1>")
            [source] = project.rglob("*.ttl")
            source.write_text(source.read_text("utf-8").replace('"Book"', '"Tome"'), "utf-8")
            assert shows(">Tome</h1>")
        finally:
            process.terminate()
