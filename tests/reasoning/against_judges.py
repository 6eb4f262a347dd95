"""Holds the reasoner's verdicts, parents and types, and its answers to questions, to the judges in tests/judges.

`python tests/reasoning/against_judges.py [COUNT [FIRST_SEED [N]]]` tries so many random ontologies with each engine,
and puts questions to every Nth. It prints each doubt, and exits with 1 if an answer was wrong.
"""

import itertools
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1]))

from judges.panel import CONTRADICTION, Doubt, Panel
from judges.random_ontologies import (
    CLASSES,
    INDIVIDUALS,
    NAMESPACE,
    NOTHING,
    PREFIXES,
    PROPERTIES,
    THING,
    Generator,
    in_functional_syntax,
    written,
)
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Expr
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.reasoning.asking import Inquiry
from ontopress.reasoning.engines.messages import Goal
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.reasoner import task_for
from ontopress.reasoning.usable_axioms import view_of
from ontopress.reasoning.verdict import Verdict

ENGINES = ("auto", "hermit", "fast")
QUESTIONS = 8
MOST_WRONG = 10
REPORTS_EVERY = 500
LINKS = [
    *(("SubClassOf", one, other) for one in CLASSES for other in (*CLASSES, NOTHING) if one != other),
    *(("ClassAssertion", class_, individual) for class_ in CLASSES for individual in INDIVIDUALS),
    *(("SubObjectPropertyOf", *pair) for pair in itertools.permutations(PROPERTIES, 2)),
]


def iri(name):
    prefix, _, local = name.rpartition(":")
    return PREFIXES[prefix] + local


def loaded(axioms, path):
    path.write_bytes(in_functional_syntax(axioms).encode())
    return load(open_project(files=[path]))


def is_published(link, verdict, graph):
    """Of what can have no member or value, everything follows and nothing more is published."""
    op, one, other = link
    if op == "ClassAssertion":
        return (iri(other), RDF.type, iri(one)) in graph
    under, same = (RDFS.subClassOf, OWL.equivalentClass)
    if op != "SubClassOf":
        under, same = (RDFS.subPropertyOf, OWL.equivalentProperty)
    return iri(one) in verdict.answer.unsatisfiable or any(
        (iri(one), each, iri(other)) in graph for each in (under, same)
    )


def verdict_doubts(verdict, panel):
    answer = verdict.answer
    if answer.failure:
        is_crash = not answer.final and "time limit" not in answer.failure
        yield Doubt(CONTRADICTION, is_crash, f"no verdict: {answer.failure}")
        return
    graph = verdict.ontology.graph | verdict.inferred
    said = {link: is_published(link, verdict, graph) for link in LINKS if answer.consistent}
    # Silence counts only where nothing is said to be left out or missing.
    for link, follows in said.items():
        if follows or not (answer.left_out or answer.obstacles):
            yield panel.doubt(link, follows)
    if not (answer.consistent and answer.left_out):
        yield panel.doubt(CONTRADICTION, not answer.consistent)


def question_doubts(generator, axioms, inquiry, folder):
    """Any axiom may be asked about. One that follows must follow from its explanation, and from no part of that."""
    questions = [generator.question() for _ in range(QUESTIONS)]
    asked = [loaded([each], folder / "question.ofn").axioms for each in questions]
    questions, asked = zip(*(pair for pair in zip(questions, asked, strict=True) if len(pair[1]) == 1), strict=True)
    panel = Panel(axioms, questions)
    for question, answer in zip(questions, inquiry.follows([each for (each,) in asked], explain=True), strict=True):
        if answer.holds or (answer.holds is False and not inquiry.left_out):
            yield panel.doubt(question, answer.holds)
        if answer.holds and generator.flavour != "data":
            why = [as_tuple(each.expr) for each in answer.why]
            yield Panel(why, [question]).doubt(question, True)
            for needed in why:
                yield Panel([each for each in why if each != needed], [question]).doubt(question, False)


def relative_doubts(generator, axioms, inquiry, folder):
    class_ = generator.built(generator.draw.choice(generator.forms), 1)
    (axiom,) = loaded([("SubClassOf", "C0", class_)], folder / "question.ofn").axioms
    found, consequences = inquiry.relatives(axiom.expr.args[1]), inquiry.consequences()
    if found.failure or inquiry.left_out:
        return
    said = {("SubClassOf", class_, NOTHING): not found.is_satisfiable}
    for name in CLASSES if found.is_satisfiable else ():
        said["SubClassOf", class_, name] = iri(name) in found.superclasses + found.equivalent
        is_empty = iri(name) in consequences.unsatisfiable
        said["SubClassOf", name, class_] = iri(name) in found.subclasses + found.equivalent or is_empty
    said |= {("ClassAssertion", class_, name): iri(name) in found.instances for name in INDIVIDUALS}
    for property_, name in itertools.product(PROPERTIES, CLASSES):
        if iri(property_) not in consequences.unsatisfiable:
            said["SubClassOf", ("ObjectSomeValuesFrom", property_, THING), name] = iri(name) in consequences.domains(
                iri(property_)
            )
            values = ("ObjectSomeValuesFrom", ("ObjectInverseOf", property_), THING)
            said["SubClassOf", values, name] = iri(name) in consequences.ranges(iri(property_))
    panel, is_complete = Panel(axioms, said), found.is_complete and consequences.is_complete
    yield from (panel.doubt(question, follows) for question, follows in said.items() if follows or is_complete)


def as_tuple(part):
    if isinstance(part, Expr):
        return part.op.replace("SubPropertyChainOf", "SubObjectPropertyOf"), *map(as_tuple, part.args)
    return part.replace(NAMESPACE, "").replace(PREFIXES["owl"], "owl:") if isinstance(part, str) else part


def doubts(seed, process, folder, tally, asks=False):
    """Each with the engine whose answer it is about. If it `asks`, questions are put too."""
    generator = Generator(seed)
    axioms = generator.ontology()
    ontology = loaded(axioms, path := folder / "random.ofn")
    view, panel = view_of(ontology), Panel(axioms, [CONTRADICTION, *LINKS])
    for engine in ENGINES:
        settings = open_project(files=[path], reasoner=engine).settings
        # Explaining what is wrong would take most of the time.
        process.give(task_for(ontology, view.axioms, settings)._replace(goal=Goal.HIERARCHY))
        answer = process.collect()
        verdict = Verdict(ontology, answer._replace(left_out=view.left_out + answer.left_out))
        tally[f"{engine}: {outcome(verdict.answer)}"] += 1
        yield from ((engine, doubt) for doubt in verdict_doubts(verdict, panel) if doubt)
        if asks and engine == ENGINES[seed % len(ENGINES)] and answer.consistent:
            inquiry = Inquiry(ontology, settings, process)
            tally["asked about"] += 1
            for check in (question_doubts, relative_doubts):
                yield from ((f"{engine}, asked", each) for each in check(generator, axioms, inquiry, folder) if each)
    tally.update({f"decided by {judge}": count for judge, count in panel.decided.items()})


def outcome(answer):
    if not answer.consistent:
        return "no verdict" if answer.failure else "inconsistent"
    return "an axiom left out" if answer.left_out else "said to be incomplete" if answer.obstacles else "complete"


def main(count=20_000, first=0, asks_every=25):
    tally = Counter()
    with tempfile.TemporaryDirectory() as folder, ReasonerProcess(time_limit=30) as process:
        os.environ["ONTOPRESS_CACHE"] = folder
        for seed in range(first, first + count):
            if found := list(doubts(seed, process, Path(folder), tally, asks=seed % asks_every == 0)):
                tally["WRONG" if any(doubt.is_wrong for _, doubt in found) else "in doubt"] += 1
                print(f"seed {seed}:", *map(written, Generator(seed).ontology()), sep="\n    ")
                for engine, doubt in dict(sorted(found, key=lambda each: each[1].is_wrong)).items():
                    print(f"  {engine}: {written(doubt.axiom)} {doubt.reason}", flush=True)
            if (tried := seed + 1 - first) % REPORTS_EVERY == 0 or tried == count:
                counts = (f"{name}: {number:,}" for name, number in sorted(tally.items()))
                print(f"{tried:,} ontologies", *counts, sep="\n  ", flush=True)
            if tally["WRONG"] == MOST_WRONG:
                break
    return 1 if tally["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
