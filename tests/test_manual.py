"""The manual's examples run, and its reference pages name everything."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ontopress
from support import ROOT, unreleased_bffi

PAGES = {page.name: page.read_text("utf-8") for page in sorted((ROOT / "docs").rglob("*.md"))}
# A comment above an example stands for what the reader does in an editor, or says that the example must fail.
FENCE = re.compile(r"^(?:<!-- ([^\n]*) -->\n)?```(sh|python|turtle)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def as_bash(remark, kind, code):
    match remark.split():
        case ["append", "to", file]:
            return f"cat >> {file} <<'TEXT'\n\n{code}TEXT\n"
        case ["replace", old, "with", new, "in", file]:
            return f"sed 's/{old}/{new}/' {file} > edited\nmv edited {file}\n{code}"
        case ["fails"]:
            return f"code=0\n{code.strip()} || code=$?\ntest $code = 1\n"
    return {"sh": code, "python": f"python - <<'PYTHON'\n{code}PYTHON\n", "turtle": ""}[kind]


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are for bash")
@pytest.mark.usefixtures("with_upstream")
@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if FENCE.search(text)])
def test_the_examples_of_a_page_run_in_order(page, tmp_path):
    unreleased_bffi(tmp_path / "ontology")
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    steps = [as_bash(*example) for example in FENCE.findall(PAGES[page])]
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = ["bash", "-euc", "".join(steps)]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]


def test_the_reference_is_as_the_code_has_it():
    done = subprocess.run(
        [sys.executable, ROOT / "tools/reference_pages.py", "--check"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_guides_stay_short():
    assert sum(len(page.read_text("utf-8").split()) for page in (ROOT / "docs/guides").glob("*.md")) <= 10_000


def test_every_public_name_is_on_the_api_page():
    assert [name for name in ontopress.__all__ if f"`{name}" not in PAGES["api.md"]] == []


def test_the_index_leads_to_every_page():
    assert [name for name in PAGES if f"/{name}" not in PAGES["index.md"]] == ["index.md"]
