"""A small project with invented upstream files, pinned and fetched."""

import hashlib

from support import EX, PREFIXES, run, write_project

UP = "https://up.example/v/"


def pinned_project(folder, body, files, settings="", pin=""):
    """`files` has each upstream file's text by name. In Turtle, up: is the upstream namespace."""
    settings = f'[ontology]\nnamespaces = ["{EX}"]\n[prefixes]\nex = "{EX}"\nup = "{UP}"\n{settings}\n'
    settings += f'[[upstream]]\nname = "Up"\nversion = "2"\nnamespaces = ["{UP}"]\n{pin}\n'
    (folder / "copies").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        content = (f"{PREFIXES}@prefix up: <{UP}> .\n{text}" if name.endswith(".ttl") else text).encode()
        (folder / "copies" / name).write_bytes(content)
        settings += f'[[upstream.files]]\nurl = "{UP}{name}"\nsha256 = "{hashlib.sha256(content).hexdigest()}"\n'
    write_project(folder, f"@prefix up: <{UP}> . {body}", settings)
    result = run("fetch", "--project", folder, "--from", folder / "copies")
    assert result.code == 0, result.err
    return folder
