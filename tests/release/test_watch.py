"""`serve --watch`, as its own process."""

import contextlib
import shutil
import subprocess
import sys
import time
import urllib.request
from urllib.error import HTTPError

import pytest

from releasing import FIRST, SETTINGS
from support import run

_SECONDS_OF_PATIENCE = 60


@contextlib.contextmanager
def watching(project, out):
    command = [sys.executable, "-m", "ontopress", "serve", out, "--watch", "--port", "0", "--project", project]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            [address] = [word for word in process.stdout.readline().split() if word.startswith("http://127.0.0.1:")]
            yield address
        finally:
            process.terminate()
            assert process.communicate()[1] == ""


def shows(address, text):
    opener, deadline = (
        urllib.request.build_opener(urllib.request.ProxyHandler({})),
        time.monotonic() + _SECONDS_OF_PATIENCE,
    )
    while time.monotonic() < deadline:
        # What is new is not found until the save has been noticed.
        with contextlib.suppress(HTTPError), opener.open(address, timeout=_SECONDS_OF_PATIENCE) as response:
            if text in (page := response.read().decode()):
                return page
        time.sleep(0.05)
    pytest.fail(f"{address} never showed {text}")


def test_every_kind_of_save_is_built_and_a_failure_is_shown(maintainer, tmp_path):
    maintainer.edit("not <b>Turtle</b>")
    with watching(maintainer.root, tmp_path / "out") as address:
        assert "The build failed" in shows(address, "o.ttl:3")
        maintainer.edit(FIRST.replace('"Book"', '"Tome"'))
        assert "The build failed" not in shows(address + "o.ttl", "Tome")
        assert "Tome" in (tmp_path / "out/o.ttl").read_text("utf-8")
        maintainer.edit(FIRST + ':Book rdfs:subClassOf owl:Nothing ; rdfs:comment "<script>" .')
        shows(address, "error[unsatisfiable]")
        assert "Tome" in shows(address + "o.ttl", "")
        maintainer.edit(FIRST)
        maintainer.write(
            "modules/more.ttl", (maintainer.root / "modules/o.ttl").read_text("utf-8").replace("Work", "Opus")
        )
        assert "The build failed" not in shows(address + "classes.html", "Opus")
        maintainer.write("guide.md", "# Guide\n\nStart with books.")
        maintainer.write("ontopress.toml", SETTINGS + "[site]\npages = [")
        shows(address, "ontopress.toml:")
        maintainer.write("ontopress.toml", SETTINGS + '[site]\npages = ["guide.md"]\n')
        shows(address, "page/guide.html")
        maintainer.write("guide.md", "# Guide\n\nStart with works.")
        shows(address + "page/guide.html", "Start with works.")
    assert sorted(each.name for each in tmp_path.iterdir()) == ["out", "project"]


def test_the_page_reloads_itself_in_a_browser(maintainer, tmp_path):
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    with watching(maintainer.root, tmp_path / "out") as address, playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium).new_page()
        page.set_default_timeout(_SECONDS_OF_PATIENCE * 1000)
        page.goto(address + "#Book")
        page.wait_for_url("**/book.html")
        maintainer.edit(FIRST.replace('"Book"', '"Tome"'))
        page.locator("h1", has_text="Tome").wait_for()
        maintainer.edit(FIRST + ":Book rdfs:subClassOf owl:Nothing .")
        page.get_by_role("alert").get_by_text("error[unsatisfiable]").wait_for()
        maintainer.edit(FIRST)
        page.get_by_role("alert").wait_for(state="detached")
        page.locator("h1", has_text="Book").wait_for()
        renamed = FIRST.replace(":Book", ":Volume") + ':Atlas a owl:Class ; rdfs:subClassOf :Work ; rdfs:label "Maps" .'
        maintainer.edit(renamed)
        page.wait_for_url("**/volume.html")
        page.wait_for_selector(".side-tree li:has(> code:text(':Atlas'))")
        page.fill(".search input", "maps")
        page.wait_for_selector("[role=option]:has-text(':Atlas')")
        maintainer.edit(FIRST.replace(":Book", ":Tome").replace('"Book"', '"Tome"'))
        page.locator("h1", has_text="no longer in the sources").wait_for()


def test_a_web_root_is_not_built_over(released, tmp_path):
    assert released.run("publish", "--out", tmp_path / "www").code == 0
    assert "this is a web root" in run("serve", tmp_path / "www", "--watch", "--project", released.root).err
