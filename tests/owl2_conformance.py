"""The OWL 2 working group's approved DL consistency and inconsistency cases.

As a program, it runs them all, with the reasoner that its argument names.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from ontopress.formats.graph.names import RDF, Namespace
from ontopress.formats.reading import read_file
from support import SHARED

TEST = Namespace("http://www.w3.org/2007/OWL/testOntology#")
REQUIRED = 238
SETTINGS = '[ontology]\nsources = ["premise.rdf"]\nbase = "https://example.org/premise"\n[checks]\ntime-limit = 20\n'


class Case(NamedTuple):
    name: str
    premise: str
    expected: str


def cases():
    graph = read_file(SHARED / "data/w3c/owl2-conformance.rdf").graph
    found = []
    for kind, expected in ((TEST.ConsistencyTest, "consistent"), (TEST.InconsistencyTest, "inconsistent")):
        for case in graph.subjects(RDF.type, kind):
            premise = graph.value(case, TEST.rdfXmlPremiseOntology)
            wanted = [(TEST.status, TEST.Approved), (TEST.species, TEST.DL), (TEST.semantics, TEST.DIRECT)]
            imports = graph.objects(case, TEST.importedOntology)
            if premise and not imports and all((case, *each) in graph for each in wanted):
                found.append(Case(graph.value(case, TEST.identifier).text, premise.text, expected))
    return sorted(found)


def verdict(case, folder, reasoner="auto"):
    (folder / "premise.rdf").write_text(case.premise, encoding="utf-8")
    (folder / "ontopress.toml").write_text(SETTINGS, encoding="utf-8")
    command = [
        sys.executable,
        "-m",
        "ontopress",
        "check",
        "--project",
        folder,
        "--format",
        "json",
        "--reasoner",
        reasoner,
    ]
    environment = os.environ | {"ONTOPRESS_CACHE": str(folder / "cache")}
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if not done.stdout:
        return f"undecided: {done.stderr.splitlines()[-4:]}"
    messages = {finding["rule"]: finding["message"] for finding in json.loads(done.stdout)["findings"]}
    if "inconsistent" in messages:
        return "inconsistent"
    # "Consistent" with an axiom left out is no verdict on the case.
    doubt = messages.get("no-verdict") or messages.get("axiom-not-reasoned")
    return f"undecided: {doubt}" if doubt else "consistent"


def _outcome(case):
    with tempfile.TemporaryDirectory() as folder:
        found = verdict(case, Path(folder), *sys.argv[1:])
    if found != case.expected:
        print(f"{case.name}: expected {case.expected}, got {found}", flush=True)
    return "right" if found == case.expected else "undecided" if found.startswith("undecided") else "wrong"


if __name__ == "__main__":
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        tally = Counter(pool.map(_outcome, cases()))
    print(f"{tally.total()} cases: {tally['right']} right, {tally['undecided']} undecided, {tally['wrong']} wrong")
    sys.exit(tally["wrong"] > 0 or tally["right"] < REQUIRED)
