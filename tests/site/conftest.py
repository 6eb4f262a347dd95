"""Small sites, bffi's site, and a way to read their pages and to visit them in headless Chromium."""

import posixpath
import re
import shutil
import threading
from contextlib import ExitStack
from functools import cache, partial
from html import unescape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import pytest

from ontopress.model.history import Edition
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.site.content import SiteContent
from ontopress.site.render import render_site
from support import BFFI, run, write_project


class _Tags:
    def __init__(self, html):
        self.ids, self.links, self.loads = [], [], []
        for tag, attributes in re.findall(r"<([a-z]\w*)(\s[^<>]*)>", html):
            for name, value in re.findall(r'\s(id|href|src)="([^"]*)"', attributes):
                is_link = tag == "a" or 'rel="canonical"' in attributes
                (self.ids if name == "id" else self.links if is_link else self.loads).append(unescape(value))


class BuiltSite:
    def __init__(self, folder):
        self.folder, self.address = folder, folder.as_uri() + "/"
        self.paths = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.html"))

    def html(self, path):
        return (self.folder / path).read_text(encoding="utf-8")

    def tags(self, path):
        return _Tags(self.html(path))

    def text(self, path, start="<main", end="</main>"):
        """What a reader sees from one piece of HTML to the next. A text in another language ends in [tag]."""
        html = self.html(path)
        assert start in html, f"{path} has no {start}"
        html = html[html.index(start) :]
        html = html[: html.index(end, len(start))]
        html = re.sub(r'<span lang="([^"]*)" class="foreign"[^>]*>(.*?)</span>', r"\2[\1]", html, flags=re.DOTALL)
        html = re.sub(r"<svg.*?</svg>", "", html)
        html = re.sub(r"</li><li>|<li>|<td[^>]*>", " | ", re.sub(r"<br>|</dt>", " ", html))
        return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split()).strip("| ")

    def fact(self, path, heading):
        """None if the page has no such fact."""
        start = f"<dt>{heading}</dt>"
        return self.text(path, start, "</dd>\n").removeprefix(heading).strip("| ") if start in self.html(path) else None

    def section(self, path, anchor):
        return self.text(path, f'<h2 id="{anchor}">', "<h2")

    def faults(self, wanted=lambda path: True):
        """Broken links and anchors, repeated ids, and anything that is loaded from elsewhere."""
        read = cache(self.tags)
        pages = {path: read(path) for path in filter(wanted, self.paths)}
        ids = cache(lambda path: set(read(path).ids))
        files = {path.relative_to(self.folder).as_posix() for path in self.folder.rglob("*") if path.is_file()}
        faults = [(path, "repeated id") for path, tags in pages.items() if len(ids(path)) < len(tags.ids)]
        for path, tags in pages.items():
            for address in {*tags.links, *tags.loads}:
                scheme, host, name, _, anchor = urlsplit(address)
                if scheme or host:
                    is_sound = scheme in ("http", "https", "urn", "mailto") and address not in tags.loads
                else:
                    target = (
                        posixpath.normpath(posixpath.join(posixpath.dirname(path), unquote(name))) if name else path
                    )
                    target = target if target in files else posixpath.normpath(f"{target}/index.html")
                    is_sound = target in files and (not anchor or unquote(anchor) in ids(target))
                if not is_sound:
                    faults.append((path, address))
        return faults


@pytest.fixture
def site_of(tmp_path):
    """The site of a small project, without the reasoner. Keywords are those of SiteContent."""

    def make(body, settings="", name="site", **content):
        project = open_project(write_project(tmp_path / "project", body, settings))
        (tmp_path / name).mkdir()
        render_site(SiteContent(project, load(project), **{"edition": Edition(), **content}), tmp_path / name)
        return BuiltSite(tmp_path / name)

    return make


@pytest.fixture
def built_from(tmp_path):
    """The site as the whole build makes it."""

    def make(*arguments):
        result = run("build", *arguments, "--fail-on", "none", "--out", tmp_path / "out")
        assert result.code == 0, result.err
        return BuiltSite(tmp_path / "out")

    return make


@pytest.fixture(scope="session")
def bffi_site(upstream_cache, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bffi-site") / "any" / "path"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ONTOPRESS_CACHE", str(upstream_cache))
        result = run("build", "--project", BFFI, "--out", folder)
    assert result.code == 0, result.out + result.err
    return BuiltSite(folder)


PUBLISHED = {
    "gist": "data/ontologies/gist/*.ttl",
    "dcat": "data/ontologies/dcat/*.ttl",
    "pco": "data/ontologies/pco/*.owl",
    "ro": "data/ontologies/ro/ro.owl",
    "obi": "data/obo/obi/obi-edit.owl",
    "schema.org": "data/ontologies/schemaorg/*.ttl",
}


@pytest.fixture(scope="session")
def published(shared, tmp_path_factory):
    """The site of a published ontology, by its name. Each is made once, and without the reasoner."""

    @cache
    def make(name):
        project, folder = open_project(files=sorted(shared.glob(PUBLISHED[name]))), tmp_path_factory.mktemp("published")
        render_site(SiteContent(project, load(project), Edition()), folder)
        return BuiltSite(folder)

    return make


@pytest.fixture
def site_in():
    return BuiltSite


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    playwright = pytest.importorskip("playwright.sync_api")
    playwright.expect.set_options(timeout=30_000)
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium)
        yield browser
        browser.close()


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def serve():
    """Gives the address of a folder that stands two folders down on a server."""
    with ExitStack() as stack:

        def serve(folder):
            server = ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=folder.parents[1]))
            threading.Thread(target=stack.enter_context(server).serve_forever, daemon=True).start()
            stack.callback(server.shutdown)
            return f"http://127.0.0.1:{server.server_port}/{folder.parent.name}/{folder.name}/"

        yield serve


@pytest.fixture(scope="module")
def served(serve, bffi_site):
    return serve(bffi_site.folder)


@pytest.fixture
def on_disk(bffi_site):
    return bffi_site.address


@pytest.fixture(params=["on_disk", "served"])
def root(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def visit(browser):
    """Any console error, or request to another host, fails the test that caused it."""
    faults, contexts = [], []

    def visit(root, path, **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1400, "height": 800}, **options}))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url.startswith((root, "blob:")) or faults.append(request.url))
        page.goto(root + path)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="session")
def grave_faults():
    """What axe finds serious on a page, and whether the page is wider than the window."""
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()

    def faults(page):
        violations = axe.run(page, options={"preload": False, "resultTypes": ["violations"]}).response["violations"]
        grave = [
            (each["id"], each["nodes"][0]["html"]) for each in violations if each["impact"] in ("serious", "critical")
        ]
        return grave + ["too wide"] * (
            page.evaluate("document.documentElement.scrollWidth") > page.viewport_size["width"]
        )

    return faults


@pytest.fixture(scope="session")
def found():
    """Types a query, and gives the CURIEs, or else the names, of the results that show without scrolling."""

    def search(page, query):
        page.fill(".search input", query)
        page.wait_for_selector(".search:not([aria-busy]) .results p")
        return page.evaluate(
            """() => [...document.querySelectorAll("[role=option]")]
            .filter((each) => each.getBoundingClientRect().bottom <= each.parentNode.getBoundingClientRect().bottom + 1)
            .map((each) => (each.querySelector("code") ?? each.querySelector("b")).textContent)"""
        )

    return search
