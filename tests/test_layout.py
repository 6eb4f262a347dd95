"""What keeps the package easy to find one's way in."""

import ast
import re
from collections import defaultdict

from support import ROOT

PACKAGE = ROOT / "build/ontopress"


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ClassDef):
                homes[node.name].append(path.name)
    assert len(homes) > 100
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}


def test_every_file_that_the_architecture_names_exists():
    page = (ROOT / "docs/reference/architecture.md").read_text("utf-8")
    named = {name for name in re.findall(r"`([\w/]+\.(?:py|toml))`", page) if "WORD" not in name}
    files = [path.as_posix() for folder in (PACKAGE, ROOT / "tests") for path in folder.rglob("*.*")]
    assert len(named) > 20
    assert {name for name in named if not any(file.endswith(f"/{name}") for file in files)} == set()
