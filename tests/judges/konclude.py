"""Asks Konclude whether axioms follow. It is sometimes wrong, so trace a difference before you believe either side."""

import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from judges.random_ontologies import NOTHING, THING, TOP, in_functional_syntax, parts

_SECONDS = 3


def consequences(ontology, questions):
    """Whether each question follows. One that cannot be put, or gets no answer, is left out."""
    everything = [each for axiom in (*ontology, *questions) for each in parts(axiom)]
    classes = {f"Q{number}": each for number, each in enumerate(questions) if _counterexample(*each)}
    # It is too often wrong about data values and the universal property.
    if not classes or TOP in everything or any(isinstance(each, tuple) and "Data" in each[0] for each in everything):
        return {}
    tests = [("SubClassOf", name, _counterexample(*question)) for name, question in classes.items()]
    empty = _empty_classes(in_functional_syntax([*ontology, *tests]), classes)
    return {} if empty is None else {question: name in empty for name, question in classes.items()}


def _counterexample(op, one, other=None, *_):
    if op == "ClassAssertion":
        one, other = ("ObjectOneOf", other), one
    elif op == "SubObjectPropertyOf" and one[0] != "ObjectPropertyChain":
        one, other = (("ObjectSomeValuesFrom", each, "Marked") for each in (one, other))
    elif op != "SubClassOf":
        return None
    return "ObjectIntersectionOf", one, ("ObjectComplementOf", other)


def _empty_classes(text, names):
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "ontology.ofn"), Path(folder, "classes.xml")
        source.write_text(text, encoding="utf-8")
        # With one worker it can wait for itself for ever.
        command = ["Konclude", "classification", "-w", "2", "-i", source, "-o", result]
        try:
            log = subprocess.run(command, capture_output=True, text=True, timeout=_SECONDS, check=False).stdout
        except subprocess.TimeoutExpired:
            return None
        if "is inconsistent" in log:
            return set(names)
        if "{error}" in log or not result.exists():
            return None
        for group in ElementTree.parse(result).iterfind("{*}EquivalentClasses"):
            found = {(each.get("IRI") or each.get("abbreviatedIRI")).rpartition("#")[2] for each in group}
            if found & {"Nothing", NOTHING}:
                return set(names) if found & {"Thing", THING} else found
        return set()
