"""The manual's examples run, and its reference pages name everything."""

import shutil
import subprocess
import sys

import pytest

import ontopress
from manual_examples import FENCE, Step, faults_of, is_as_shown, steps_of
from support import ROOT, unreleased_bffi

PAGES = {page.name: page.read_text("utf-8") for page in sorted((ROOT / "docs").rglob("*.md"))}


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are for bash")
@pytest.mark.usefixtures("with_upstream")
@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if steps_of(text)])
def test_the_examples_of_a_page_print_what_it_shows(page, tmp_path):
    unreleased_bffi(tmp_path / "ontology")
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    faults = faults_of(steps_of(PAGES[page]), tmp_path)
    assert not faults, "\n\n".join(faults)


@pytest.mark.parametrize(
    ("shown", "agrees"),
    [("a 1\nb\n", True), ("a ...\n...\n", True), ("...\nb", True), ("a 2\nb", False), ("a 1", False), ("", False)],
)
def test_what_is_shown_is_compared(shown, agrees):
    assert is_as_shown("Reading ...\na 1\nb\n", shown) == agrees


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are for bash")
def test_a_wrong_example_is_caught(tmp_path):
    assert len(faults_of([Step("echo a", "b"), Step("false"), Step("true", fails=True), Step("true")], tmp_path)) == 3


def test_the_guides_stay_short():
    words = {page.name: len(FENCE.sub("", PAGES[page.name]).split()) for page in (ROOT / "docs/guides").glob("*.md")}
    assert {name: count for name, count in words.items() if count > 800} == {}


def test_the_reference_is_as_the_code_has_it():
    done = subprocess.run(
        [sys.executable, ROOT / "tools/reference_pages.py", "--check"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_every_public_name_is_on_the_api_page():
    assert [name for name in ontopress.__all__ if f"`{name}" not in PAGES["api.md"]] == []


def test_the_index_leads_to_every_page():
    assert [name for name in PAGES if f"/{name}" not in PAGES["index.md"]] == ["index.md"]
