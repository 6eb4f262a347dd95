"""The web root, and the same negotiation from `serve`, Apache and nginx."""

import contextlib
import http.client
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import textwrap
import threading
import time
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import pytest
import rdflib

from ontopress.model.history import Edition
from ontopress.project.project import open_project
from ontopress.releases.stamp import VersionFolder, version_folders
from ontopress.releases.web.preview_server import PreviewServer
from releasing import FIRST, MAP, SETTINGS, URL
from support import EX, ROOT, load_files, run, snapshot, write_ontology

APACHE_MODULES = Path("/usr/lib/apache2/modules")
APACHE = """\
ServerRoot {home}
ServerName 127.0.0.1
Listen 127.0.0.1:{port}
PidFile {home}/pid
ErrorLog /dev/stderr
{modules}
User nobody
Group nogroup
TypesConfig /dev/null
AddLanguage ru .ru
DocumentRoot {home}/www
Alias /deep/down {home}/www
<Directory {home}/www>
    AllowOverride FileInfo Indexes
    Options FollowSymLinks
    Require all granted
</Directory>
"""
NGINX = """\
daemon off;
pid {home}/pid;
events {{}}
http {{
    access_log off;
    {temporary}
    server {{
        listen 127.0.0.1:{port};
        root {home}/www;
        location / {{ include {home}/www/nginx.conf; }}
        location /deep/down/ {{ alias {home}/www/; include {home}/www/nginx.conf; }}
    }}
}}
"""


def get(url, accept=None, method="GET"):
    """Sends the path as it is, and follows no redirect."""
    host = urlsplit(url).netloc
    with contextlib.closing(http.client.HTTPConnection(host, timeout=30)) as connection:
        connection.request(method, url.partition(host)[2], headers={} if accept is None else {"Accept": accept})
        response = connection.getresponse()
        return response.status, response.headers, response.read()


@contextlib.contextmanager
def previewed(folder):
    with PreviewServer(folder, 0) as server:
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield server.address
        finally:
            server.shutdown()
            thread.join()


@contextlib.contextmanager
def real_server(www, name, module=None):
    program = shutil.which(name, path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
    if not program or (name == "apache2" and not APACHE_MODULES.is_dir()):
        pytest.skip(f"{name} is not installed as Debian has it")
    # Started by root, the workers run as nobody, who cannot enter pytest's folders.
    with tempfile.TemporaryDirectory() as home:
        shutil.copytree(www, f"{home}/www")
        for path in (Path(home), *Path(home).rglob("*")):
            path.chmod(0o755)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        names = ("mpm_event", "authz_core", "alias", "dir", "mime", "headers", module)
        modules = "\n".join(f"LoadModule {each}_module {APACHE_MODULES}/mod_{each}.so" for each in names)
        temporary = " ".join(
            f"{each}_temp_path {home}/tmp;" for each in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        settings = Path(home, "server.conf")
        template = APACHE if name == "apache2" else NGINX
        settings.write_text(template.format(home=home, port=port, modules=modules, temporary=temporary))
        options = ["-DFOREGROUND", "-f"] if name == "apache2" else ["-e", "stderr", "-c"]
        # Apache signals its whole process group as it stops.
        with subprocess.Popen([program, *options, settings], start_new_session=True) as process:
            try:
                while not answers(port):
                    assert process.poll() is None, f"{name} did not start"
                    time.sleep(0.05)
                yield f"http://127.0.0.1:{port}/"
            finally:
                process.terminate()


def answers(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def www(history, tmp_path_factory):
    out = tmp_path_factory.mktemp("published") / "www"
    result = history.run("publish", "--out", out)
    assert result.code == 0, result.err
    return out


REAL_SERVERS = ("apache2 negotiation", "apache2 rewrite", "nginx")


@pytest.fixture(
    scope="module", params=["serve", *(pytest.param(each, marks=pytest.mark.needs("linux")) for each in REAL_SERVERS)]
)
def roots(request, www):
    """The addresses of the web root: at the top of a host, and under a path."""
    if request.param == "serve":
        with previewed(www) as address:
            yield [address]
    else:
        with real_server(www, *request.param.split()) as address:
            yield [address, address + "deep/down/"]


HTML, TURTLE = ("index.html", "text/html"), ("o.ttl", "text/turtle")
XML, JSON = ("o.rdf", "application/rdf+xml"), ("o.jsonld", "application/ld+json")
ACCEPTED = [
    (None, HTML),
    ("*/*", HTML),
    ("text/html,application/xhtml+xml,application/xml;q=0.9,image/webp,*/*;q=0.8", HTML),
    ("text/turtle", TURTLE),
    ("Text/Turtle", TURTLE),
    ("application/rdf+xml", XML),
    ("application/ld+json", JSON),
    ('application/ld+json;profile="http://www.w3.org/ns/json-ld#expanded"', JSON),
    ("application/n-triples", ("o.nt", "application/n-triples")),
    ("application/rdf+xml, application/xml; q=0.7, text/xml; q=0.6, text/plain; q=0.1, */*; q=0.09", XML),
    ("text/html;q=0.2, text/turtle;q=0.9", TURTLE),
    ("text/turtle;q=0.5, application/ld+json;q=0.8, application/rdf+xml;q=0.1", JSON),
    ("text/turtle;q=0, application/rdf+xml;q=0.05", XML),
    ("text/html;q=0, */*", TURTLE),
    ("text/turtle;q=0.5, */*", HTML),
    ("application/ld+json, */*", JSON),
    ("application/*", XML),
    ("application/*, */*", XML),
    ("text/*, application/n-triples", ("o.nt", "application/n-triples")),
    ("application/ld+json;q=1.0, */*;q=1", JSON),
    ("application/ld+json, application/rdf+xml, text/turtle", TURTLE),
    ("application/n-triples;q=0.5, application/ld+json;q=0.5", JSON),
    ("application/ld+json;q=0.5, */*;q=0.5", HTML),
    ("application/ld+json, */*, image/png;q=0.2", HTML),
    ("application/ld+json;q=0.8, application/*;q=0.8", XML),
    ("text/turtle-star, application/rdf+xml;q=0.3", XML),
]


@pytest.mark.parametrize("folder", ["", "1-1-0/"])
def test_the_accept_header_chooses_the_form(roots, www, folder):
    for root in roots:
        for accept, (file, media_type) in ACCEPTED:
            status, headers, body = get(root + folder, accept)
            assert (status, headers.get_content_type()) == (200, media_type), (root, accept)
            assert body == (www / folder / file).read_bytes()
            assert "accept" in headers["Vary"].lower().replace(" ", "").split(",")


def test_a_version_folder_is_found_without_its_slash(roots):
    for root in roots:
        status, headers, _ = get(root + "1-1-0", "text/turtle")
        assert (status, urljoin(root, headers["Location"])) == (301, root + "1-1-0/")


def test_files_and_pages_are_not_negotiated(roots):
    types = {"o.ttl": "text/turtle; charset=utf-8", "migrate.ru": "application/sparql-update", "fi/": "text/html"}
    types |= {"1-0-0/context.jsonld": "application/ld+json", "SHA256SUMS": "text/plain"}
    for root in roots:
        for path, expected in types.items():
            status, headers, _ = get(root + path, "application/rdf+xml, */*;q=0.1")
            assert (status, headers["Content-Language"]) == (200, None)
            assert headers["Content-Type"].startswith(expected)
        assert get(root + "9-9-9/", "text/turtle")[0] == 404


@pytest.mark.needs("linux")
def test_the_manuals_rules_for_w3id_redirect_as_it_says(tmp_path):
    guide = (ROOT / "docs/guides/publishing.md").read_text("utf-8")
    (tmp_path / "kiln").mkdir()
    (tmp_path / "kiln/.htaccess").write_text(textwrap.dedent(re.search(r"(?s) +RewriteEngine.*?(?= +```)", guide)[0]))
    expected = {
        ("", "text/html"): "",
        ("Pot", "text/html"): "#Pot",
        ("Pot", "text/turtle"): "kiln.ttl",
        ("1.0.0/", "application/rdf+xml, */*;q=0.1"): "1.0.0/kiln.rdf",
        ("1.0.0/", "text/html"): "1.0.0/",
        ("1.0.0/context.jsonld", "text/turtle"): "1.0.0/context.jsonld",
    }
    with real_server(tmp_path, "apache2", "rewrite") as address:
        found = {(path, accept): get(f"{address}kiln/{path}", accept)[1]["Location"] for path, accept in expected}
    assert found == {key: "https://OWNER.github.io/kiln/" + path for key, path in expected.items()}


def test_archived_files_are_copied_byte_for_byte(history, www):
    for version, folder in (("1.0.0", "1-0-0"), ("1.2.0", "1-2-0"), ("2.0.0", "2-0-0"), ("2.0.0", "")):
        assert snapshot(history.archive / version).items() <= snapshot(www / folder).items()


def said(page):
    """The lines of a page's own text. In a web root it also has a history, and its links lead elsewhere."""
    [content] = re.findall(rb"(?s)<main.*</main>", page)
    return {re.sub(rb"<[^>]*>", b"", line) for line in content.splitlines() if not line.startswith(b"<nav")}


def test_pages_come_from_the_archive_alone(maintainer, tmp_path):
    site = '[site]\nlogo = "logo.svg"\npages = ["../texts/*.md"]\n'
    waiver = '[[waiver]]\nrule = "undeclared-term"\nreason = "Comes with the next release."\n'
    maintainer.write("ontopress.toml", SETTINGS + site + waiver)
    maintainer.write("logo.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    maintainer.write("../texts/guide.md", "# Guide\n\nStart with books. ![A plan](<the plan.svg>)\n")
    maintainer.write("../texts/the plan.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    maintainer.write("profiles/core.csv", "element,requirement,property\nMain author,required,o:author\n")
    maintainer.edit(FIRST + MAP + ":Work rdfs:subClassOf :Coming .")
    maintainer.released("1.0.0")
    assert maintainer.run("build", "--out", tmp_path / "built").code == 0
    for folder in ("modules", "profiles", "../texts"):
        shutil.rmtree(maintainer.root / folder)
    maintainer.write("ontopress.toml", f'[release]\nurl = "{URL}"')
    assert maintainer.run("publish", "--out", tmp_path / "www").code == 0
    built, published = snapshot(tmp_path / "built"), snapshot(tmp_path / "www/1-0-0")
    assert all(built[name] in published.values() for name in built if name.endswith(".svg"))
    pages = b"".join(content for name, content in published.items() if name.endswith(".html"))
    assert all(text in pages for text in (b"Start with books.", b"Main author", b"Comes with the next release."))
    # The manifest of a release has another size.
    differing = {name for name in built if name.endswith(".html") and not said(built[name]) <= said(published[name])}
    assert all(b"SHA256SUMS" in built[name] for name in differing)


def test_a_profiles_introduction_is_archived_with_its_table(maintainer, tmp_path):
    maintainer.write("profiles/basic.csv", "element,path,coverage\nAuthor,o:Book > o:author,exact\n")
    maintainer.write("profiles/basic.en.txt", "The least that a record needs.")
    assert run("release", "1.0.0", "--project", maintainer.root).code == 0
    (maintainer.root / "profiles/basic.en.txt").unlink()
    assert run("publish", "--project", maintainer.root, "--out", tmp_path / "www").code == 0
    assert any(
        "The least that a record needs." in page.read_text("utf-8") for page in (tmp_path / "www").rglob("*.html")
    )


def test_a_preview_release_does_not_take_the_top(released, tmp_path):
    released.released("2.0.0-rc.1")
    assert released.run("publish", "--out", tmp_path / "www").code == 0
    assert (tmp_path / "www/o.ttl").read_bytes() == (released.archive / "1.0.0/o.ttl").read_bytes()
    assert (tmp_path / "www/2-0-0-rc-1/o.ttl").is_file()


def test_publish_needs_a_release_and_keeps_out_of_the_archive(released):
    assert "in the archive" in released.run("publish", "--out", released.archive / "1.0.0/www").err
    shutil.rmtree(released.archive)
    assert "no release is archived" in released.run("publish", "--out", released.root / "www").err


@pytest.mark.parametrize(
    ("iri", "expected"),
    [
        (URL + "1-2-0/", ["1-2-0"]),
        (URL + "versions/v1.2.0", ["versions/v1.2.0"]),
        (URL + "releases/1.2.0/o.owl", ["releases/1.2.0", "o.owl", "rdf"]),
        ("https://w3id.org/elsewhere/1.2.0/core#", ["1.2.0/core"]),
        (URL + "%2e%2e/1.2.0/", ["1.2.0"]),
        (URL + "o-120", ["o-120"]),
        (URL + "?version=1.2.0", ["1.2.0"]),
        ("urn:example:o:1.2.0", ["1.2.0"]),
    ],
)
def test_the_version_folder_follows_the_version_iri(maintainer, iri, expected):
    folders = version_folders([Edition("1.2.0", iri)], open_project(maintainer.root), EX)
    assert folders == {"1.2.0": VersionFolder(*expected)}


def test_a_downstream_ontology_loads_a_version_through_the_catalog(history, tmp_path):
    shutil.copytree(history.archive / "1.1.0", tmp_path, dirs_exist_ok=True)
    header = f"<urn:mine> a owl:Ontology ; owl:imports <{URL}1-1-0/> .\n"
    ontology = load_files(write_ontology(tmp_path / "mine.ttl", "<urn:mine:A> a owl:Class .", header))
    assert ontology.unresolved_imports == []
    assert {EX + "Map", EX + "writer"} <= ontology.declared.keys()


def test_a_downstream_ontology_loads_a_version_through_serve(maintainer, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (tmp_path / "www").mkdir()
    command = [sys.executable, "-m", "ontopress", "serve", tmp_path / "www", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            [address] = [word for word in process.stdout.readline().split() if word.startswith("http://127.0.0.1:")]
            maintainer.write("ontopress.toml", SETTINGS.replace(f'"{URL}{{', f'"{address}{{'))
            maintainer.released("1.0.0")
            maintainer.run("publish", "--out", tmp_path / "www")
            graph = rdflib.Graph().parse(data=f"<urn:mine> <{rdflib.OWL.imports}> <{address}1-0-0/> .")
            [imported] = graph.objects(None, rdflib.OWL.imports)
            graph.parse(imported)
        finally:
            process.terminate()
    assert (rdflib.URIRef(EX), rdflib.OWL.versionIRI, imported) in graph
    assert process.returncode == 0


@pytest.mark.needs("symlinks")
def test_serve_keeps_to_its_folder(tmp_path):
    root = tmp_path / "www"
    for name in ("www/page/index.html", "www/.git/config", "www/linked/other", "www-private/index.html", "secret"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("public" if "page" in name else "secret")
    links = {
        "file": "secret",
        "folder": "www-private",
        "linked/index.html": "secret",
        "git": "www/.git",
        "loop": "www/loop",
    }
    for name, target in links.items():
        (root / name).symlink_to(tmp_path / target)
    (root / "manifest.json").write_text('{"name": "../secret"}')
    (tmp_path / "secret.ttl").write_text("secret")
    paths = ["../secret", "%2e%2e/secret", "..%2fsecret", "%252e%252e/secret", "..%5csecret", "page/../../secret"]
    paths += ["../www-private/", f"/{tmp_path}/secret", "file", "folder/", "folder/index.html", "linked/", "loop"]
    paths += [".git/config", "git/config", "page%00", "%ff", "x" * 5000, ""]
    with previewed(root) as address:
        assert get(address + "page/")[2] == b"public"
        assert {path: get(address + path)[0] for path in paths} == dict.fromkeys(paths, 404)
        assert get(address + "%2fpage")[1]["Location"] == "/page/"


def test_serve_previews_a_build(released, tmp_path):
    with previewed(released.built(tmp_path / "out")) as address:
        assert get(address)[1].get_content_type() == "text/turtle"
        status, headers, body = get(address + "?a=b", "application/ld+json", "HEAD")
        assert (status, headers["Content-Location"], body) == (200, "o.jsonld", b"")
        assert get(address, "image/png")[0] == 406
        assert "in use" in run("serve", tmp_path, "--port", urlsplit(address).port).err
    assert "no such folder" in run("serve", tmp_path / "nowhere").err
