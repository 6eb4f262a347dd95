"""What a test expects, and how the ontology falls short of it. The word before a file's ending tells which.

A test never passes for want of an answer: no verdict, a statement that cannot be used and a misspelt term all fail.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ontopress.checks.reasoning_rules import NOT_REASONED, statement_in_words
from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.axioms import Axiom, Expr, Unread, iris_in
from ontopress.formats.owl.grammar import entities_in
from ontopress.formats.reading import plain_name, read_file
from ontopress.formats.sheets.rows import Row, clean
from ontopress.formats.sheets.table import read_table
from ontopress.formats.sparql import Rows, SparqlQuery, cell_text
from ontopress.model.findings import Detail, declaring
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed, quoted
from ontopress.pipeline.asking.asked_ontology import AskedOntology
from ontopress.pipeline.asking.explain import why_not
from ontopress.reasoning.signature import replaced

_NUMBER = re.compile(r"[+-]?\d+(\.\d*)?([eE][+-]?\d{1,4})?")


class Failure(NamedTuple):
    text: str
    place: Place | None
    details: Sequence[Detail] = ()


def _marks(path: Path, *known: str) -> set[str]:
    """A slip such as `.inconsistant.ttl` must not make it a test of another kind."""
    marks = set()
    for word in plain_name(path).stem.lower().split(".")[1:]:
        if word in known:
            marks.add(word)
        elif nearest(word, ("not", "stated", "consistent", "inconsistent")):
            mend = f"use {listed((f'.{each}' for each in known), 'or')} before the ending"
            raise OntopressError(f'".{word}" marks no test of this kind', Place.of(path), mend)
    return marks


def _no_verdict(failure: str, place: Place | None) -> Failure:
    return Failure(f"there is no verdict: {failure}", place)


def _unknown(problems: Iterable[Problem]) -> list[Failure]:
    return [Failure(f"{cause}; {mend}", place) for cause, place, mend in problems]


def axiom_failures(path: Path, asked: AskedOntology) -> Iterator[Failure]:
    marks, here = _marks(path, "not", "consistent", "inconsistent"), Place.of(path)
    if len(marks) > 1:
        raise OntopressError(
            "the name marks two kinds of test", here, "keep one of .not, .consistent and .inconsistent"
        )
    claims = _read(path, asked.ontology)
    # A misspelt property makes its statement an annotation, which would not be tested.
    predicates = (each for each in claims.graph.predicates if asked.could_be_a_slip(each))
    slips = _unknown(asked.unknown((iri, claims.graph.place(next(claims.graph.using(iri)))) for iri in predicates))
    yield from (*slips, *_unusable(claims.unread, claims))
    if slips:
        return
    if not claims.axioms and not claims.unread:
        mend = "write one, such as a sub-class link; declarations and annotations are not tested"
        raise OntopressError("the test has no axiom, so it would test nothing", here, mend)
    if not marks:
        yield from _claim_failures(claims, True, asked)
    elif slips := _unknown(asked.unknown(_vocabulary(claims, asked, is_record=marks != {"not"}))):
        yield from slips
    elif marks == {"not"}:
        yield from _claim_failures(claims, False, asked)
        yield from _doubts(claims, asked)
    else:
        yield from _record_failures(claims, marks == {"consistent"}, here, asked)


def _read(path: Path, ontology: Ontology) -> Ontology:
    """A test need not declare the ontology's terms. Its own header, and so its imports, are passed over."""
    document = read_file(path, prefixes=ontology.prefixes.namespaces)
    graph, prefixes = document.graph, Prefixes(ontology.prefixes.namespaces, document.prefixes)
    kinds = ((iri, kind) for iri in sorted(graph.iris) for kind in ontology.term(iri).kinds | ontology.roles.of(iri))
    declarations = (declaring(iri, [kind]) for iri, kind in kinds if not is_built_in(iri))
    declared = Graph(triple for each in declarations if each for triple in each.added)
    return Ontology(canonical(graph) | declared, prefixes=prefixes)


def _spelt_out(axioms: Sequence[Axiom], asked: AskedOntology) -> list[Axiom]:
    """A test may name an expression with a class of its own, as Protégé makes one do. That definition is no claim."""
    left = list(axioms)
    for index in reversed(range(len(left))):
        op, parts = left[index].expr
        name, meaning = parts[0], parts[-1]
        is_definition = op == "EquivalentClasses" and len(parts) == 2 and isinstance(meaning, Expr)
        is_new = isinstance(name, str) and not (asked.sources.owns(name) or asked.terms.knows(name))
        if is_definition and is_new and name not in iris_in(meaning):
            others = [*left[:index], *left[index + 1 :]]
            if any(name in iris_in(each.expr) for each in others):
                left = [each._replace(expr=replaced(each.expr, {name: meaning})) for each in others]
    return left


def _vocabulary(claims: Ontology, asked: AskedOntology, is_record: bool) -> Iterator[tuple[str, Place | None]]:
    """The names that the ontology must know. A record has individuals of its own, and may use other vocabularies."""
    used = {
        iri: claims.graph.place(axiom.triple)
        for axiom in reversed(claims.axioms if is_record else _spelt_out(claims.axioms, asked))
        for entity, iri in entities_in(axiom.expr)
        if not is_built_in(iri) and (entity != "NamedIndividual" or (asked.sources.owns(iri) and not is_record))
    }
    is_about_it = any(map(asked.terms.knows, used))
    return ((iri, used[iri]) for iri in sorted(used) if asked.sources.owns(iri) or not (is_record and is_about_it))


def _unusable(statements: Iterable[Unread], claims: Ontology) -> Iterator[Failure]:
    for triple, reason, mend in statements:
        text = f"the reasoner cannot use {statement_in_words(triple, claims)}: {reason}"
        yield Failure(text, claims.graph.place(triple), [Detail(f"mend: {mend}")])


def _doubts(claims: Ontology, asked: AskedOntology) -> Iterator[Failure]:
    """That nothing was found proves little if the reasoner could not use what is said of the test's terms."""
    for triple in asked.left_out_about(claims.axioms):
        text = f"the reasoner cannot use {statement_in_words(triple, asked.ontology)}, which bears on this test"
        mend = Detail(
            f"mend: change that statement, or waive its {NOT_REASONED} finding", asked.ontology.graph.place(triple)
        )
        yield _no_verdict(text, None)._replace(details=[mend])


def _claim_failures(claims: Ontology, must_follow: bool, asked: AskedOntology) -> Iterator[Failure]:
    for entailment in asked.reasoner.follows(_spelt_out(claims.axioms, asked), explain=not must_follow):
        axioms = entailment.axioms
        place = claims.graph.place(axioms[0].triple)
        if entailment.holds is None:
            yield _no_verdict(entailment.failure, place)
        elif entailment.holds != must_follow:
            claim = listed(asked.words(each.expr, claims) for each in axioms)
            if must_follow:
                hints = [*_strangers(axioms, claims, asked), *why_not(asked, axioms)]
                yield Failure(f"it does not follow that {claim}", place, hints)
            else:
                why = asked.details(entailment.why, axioms[0], claims)
                yield Failure(f"it must not follow that {claim}, but it does", place, why)


def _strangers(axioms: Sequence[Axiom], claims: Ontology, asked: AskedOntology) -> Iterator[Detail]:
    for entity, iri in dict.fromkeys(pair for each in axioms for pair in entities_in(each.expr)):
        for cause, _, mend in asked.unknown([] if is_built_in(iri) else [(iri, None)]):
            if entity == "NamedIndividual":
                name = claims.curie(iri)
                yield Detail(f"{name} is not in the ontology, so it stands for anything; a record may bring its own")
            else:
                yield Detail(f"{cause}; {mend}")


def _record_failures(record: Ontology, must_fit: bool, here: Place, asked: AskedOntology) -> Iterator[Failure]:
    alone = asked.reasoner.consistent_with()
    if not alone.holds:
        yield _no_verdict(alone.failure or "the ontology is inconsistent by itself", here)
        return
    together = asked.reasoner.consistent_with(record.axioms)
    if together.holds is None:
        yield _no_verdict(together.failure, here)
    elif together.holds:
        if not must_fit:
            yield Failure("the record must contradict the ontology, but nothing rules it out", here)
        yield from _unusable(together.left_out, record)
        yield from _doubts(record, asked)
    elif must_fit:
        own = [each for each in together.why if each in record.axioms]
        details = asked.details(together.why, next(iter(own), None), record)
        yield Failure(
            "the record contradicts the ontology", record.graph.place(own[0].triple) if own else here, details
        )


def rows_file(query: Path) -> Path:
    return query.with_suffix(".csv")


def query_failures(path: Path, asked: AskedOntology) -> Iterator[Failure]:
    marks, here = _marks(path, "not", "stated"), Place.of(path)
    query = SparqlQuery(read_text(path), here, asked.sources.prefixes.namespaces)
    query.verify()
    if query.form != "ASK" and (query.form != "SELECT" or "not" in marks):
        raise OntopressError("a test must be a SELECT or an ASK query, and only ASK takes .not", here, "rewrite it")
    if slips := _unknown(asked.unknown_in(query)):
        yield from slips
    elif "stated" not in marks and not (consequences := asked.reasoner.consequences()).is_complete:
        lack = "the reasoner could not use every axiom in full, so rows may be missing"
        yield _no_verdict(consequences.failure or lack, here)
    else:
        answer = (asked.stated_store if "stated" in marks else asked.reasoned_store).answer(query)
        if isinstance(answer, Rows):
            yield from _row_failures(answer, rows_file(path), here, asked)
        elif answer == ("not" in marks):
            yield Failure("the answer must be no, but is yes" if answer else "the answer must be yes, but is no", here)


def _row_failures(answer: Rows, file: Path, here: Place, asked: AskedOntology) -> Iterator[Failure]:
    """The order of the rows does not count. Without a file of rows, there must be none."""
    expand, has_rows = asked.ontology.prefixes.expand, file.is_file()
    # A spreadsheet program saves 1.50 as 1.5, and true as TRUE.
    is_typed = [
        any(isinstance(each, Literal) and each.datatype for each in column) for column in zip(*answer.rows, strict=True)
    ]

    def key(cells: Sequence[str]) -> tuple[object, ...]:
        texts = ("_:" if each.startswith("_:") else expand(each) or each for each in cells)
        return tuple(_as_value(text) if typed else text for text, typed in zip_longest(texts, is_typed))

    def shown(cells: Sequence[str]) -> str:
        values = (asked.words(iri) if (iri := expand(each)) else quoted(each) for each in cells)
        return ", ".join(f"?{name} = {value}" for name, value in zip(answer.variables, values, strict=True))

    surplus: dict[tuple[object, ...], list[list[str]]] = {}
    for cells in ([clean(cell_text(each)) for each in row] for row in answer.rows):
        if any(cells) or not has_rows:
            surplus.setdefault(key(cells), []).append(cells)
    for number, cells in _expected_rows(file, answer.variables) if has_rows else ():
        if alike := surplus.get(key(cells)):
            alike.pop()
        else:
            yield Failure(f"an expected row is missing: {shown(cells)}", Place.of(file, number))
    yield from (Failure(f"a row was not expected: {shown(cells)}", here) for rows in surplus.values() for cells in rows)


def _as_value(text: str) -> Decimal | str:
    if text.lower() in ("true", "false"):
        return text.lower()
    return Decimal(text) if _NUMBER.fullmatch(text) else text


def _expected_rows(file: Path, variables: Sequence[str]) -> list[tuple[int, list[str]]]:
    header, *rows = read_table(file, [each.lower() for each in variables]) or [Row(1, ())]
    spelt = {each.lower(): each for each in variables}
    names = [
        name if (name := each.lstrip("?")) in variables else spelt.get(name.lower(), name) for each in header.cells
    ]
    if sorted(each for each in names if each and not each.startswith("#")) != sorted(variables):
        mend = f"make its first row {','.join(variables)}; begin the header of a column of notes with #"
        raise OntopressError("the columns are not the variables of the query", Place.of(file, header.number), mend)
    return [(row.number, [row.cell(names.index(each)) for each in variables]) for row in rows]
