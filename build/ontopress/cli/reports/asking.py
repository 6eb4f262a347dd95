"""What `query`, `explain` and `test` print. Remarks on a query go to standard error, apart from its answer."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePosixPath
from xml.etree import ElementTree

import click

from ontopress.cli.reports.report_words import detail_line, details_json, json_text, place_keys, printable
from ontopress.formats.graph import Blank, Graph, Literal, Node
from ontopress.formats.sparql import Rows, cell_text
from ontopress.formats.turtle.writer import write_turtle
from ontopress.model.naming import named, with_labels
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language
from ontopress.phrases import counted
from ontopress.pipeline.asking.explain import Explanation
from ontopress.pipeline.asking.query import QueryResult
from ontopress.pipeline.asking.test import TestOutcome, TestRun
from ontopress.reasoning.asking import Relatives

_WIDEST_COLUMN = 60


def show_answer(result: QueryResult, form: str) -> None:
    answer, ontology = result.answer, result.ontology
    if isinstance(answer, Relatives):
        _show_relatives(answer, ontology, form)
    elif isinstance(answer, bool):
        as_json = json_text({"head": {}, "boolean": answer})
        click.echo({"json": as_json, "csv": str(answer).lower(), "text": "yes" if answer else "no"}[form])
    elif isinstance(answer, Graph) and form == "text":
        click.echo(write_turtle(answer, ontology.prefixes), nl=False)
    else:
        rows = Rows(("subject", "predicate", "object"), tuple(answer)) if isinstance(answer, Graph) else answer
        _show_rows(rows, ontology, form)
    for remark in result.remarks:
        click.echo(f"note: {printable(remark)}", err=True)


def _show_relatives(relatives: Relatives, ontology: Ontology, form: str) -> None:
    groups = {
        "equivalent": relatives.equivalent,
        "superclasses": relatives.superclasses,
        "subclasses": relatives.subclasses,
        "instances": relatives.instances,
    }
    if form == "json":
        click.echo(json_text({**groups, "satisfiable": relatives.is_satisfiable}))
    elif form == "csv":
        labels = {
            iri: in_language(ontology.term(iri).labels, ontology.languages[0])
            for iris in groups.values()
            for iri in iris
        }
        _show_csv(("relation", "term", "label"), ((name, iri, labels[iri]) for name in groups for iri in groups[name]))
    else:
        if not relatives.is_satisfiable:
            click.echo("Nothing can be of this class.")
        for name, iris in groups.items():
            heading = click.style(f"{name.capitalize()} ({len(iris):,})", bold=True)
            _show_indented(heading, (named(iri, ontology) for iri in iris))


def _show_rows(answer: Rows, ontology: Ontology, form: str) -> None:
    if form == "json":
        bindings = [
            {name: _binding(node) for name, node in zip(answer.variables, row, strict=True) if node is not None}
            for row in answer.rows
        ]
        click.echo(json_text({"head": {"vars": answer.variables}, "results": {"bindings": bindings}}))
    elif form == "csv":
        _show_csv(answer.variables, answer.rows)
    else:
        table = [list(answer.variables), *([_cell(node, ontology) for node in row] for row in answer.rows)]
        widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip(*table, strict=True)]
        header, *lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)
        click.echo("\n".join([click.style(header, bold=True), *lines, f"({counted(len(lines), 'row')})"]))


def _binding(node: Node) -> dict[str, str]:
    """https://www.w3.org/TR/sparql11-results-json/#select-encode-terms"""
    if isinstance(node, Literal):
        kind = {"xml:lang": node.language} if node.language else {"datatype": node.datatype} if node.datatype else {}
        return {"type": "literal", "value": node.text, **kind}
    return {"type": "bnode", "value": node.label} if isinstance(node, Blank) else {"type": "uri", "value": node}


def _cell(node: Node | None, ontology: Ontology) -> str:
    if isinstance(node, Literal):
        return printable(node.text if node.datatype else ontology.words(node))
    if isinstance(node, Blank) and (expression := ontology.expression(node)):
        return printable(f"[ {with_labels(ontology.words(expression), set(), ontology)} ]")
    return printable(named(node, ontology) if isinstance(node, str) else cell_text(node))


def _show_csv(header: Sequence[str], rows: Iterable[Sequence[Node | None]]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([header, *(map(cell_text, row) for row in rows)])
    click.echo(text.getvalue(), nl=False)


def show_explanation(explanation: Explanation, form: str) -> None:
    axiom, because = printable(explanation.axiom), explanation.because
    if form == "json":
        content = {"axiom": explanation.axiom, "follows": explanation.follows, "because": details_json(because)}
        click.echo(json_text({**content, "remarks": explanation.remarks}))
    elif not explanation.follows:
        _show_indented(f"It does not follow that {axiom}.", explanation.remarks)
    elif because:
        _show_indented(f"It follows that {axiom}, because:", map(detail_line, because))
    else:
        click.echo(f"It follows that {axiom}, whatever the ontology says.")


def _show_indented(heading: str, lines: Iterable[str]) -> None:
    click.echo("\n".join([heading, *(f"  {printable(each)}" for each in lines)]))


def show_tests(run: TestRun, form: str) -> None:
    if form == "json":
        tests = [
            {
                "file": each.file,
                "passed": each.passed,
                "reason": each.reason,
                "place": place_keys(each.place) if each.place else None,
                "details": details_json(each.details),
            }
            for each in run.outcomes
        ]
        click.echo(json_text({"tests": tests, "remarks": run.remarks}))
    elif form == "junit":
        click.echo(_as_junit(run))
    else:
        failures = [line for each in run.failed for line in failure_lines(each)]
        passed = counted(len(run.outcomes) - len(run.failed), "test") + " passed"
        tally = f"{len(run.failed):,} failed, {passed}" if run.failed else passed
        click.echo("\n".join([*failures, *map(printable, run.remarks), click.style(tally, bold=True)]))


def failure_lines(outcome: TestOutcome) -> Iterator[str]:
    label = click.style("error:" if outcome.is_unreadable else "failed:", fg="red", bold=True)
    yield f"{printable(str(outcome.place))}: {label} {printable(outcome.reason)}"
    yield from (f"  {printable(detail_line(each))}" for each in outcome.details)


def _as_junit(run: TestRun) -> str:
    errors = sum(each.is_unreadable for each in run.outcomes)
    counts = {"tests": str(len(run.outcomes)), "failures": str(len(run.failed) - errors), "errors": str(errors)}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", {"name": "ontopress", **counts})
    for outcome in run.outcomes:
        file = PurePosixPath(printable(outcome.file))
        case = ElementTree.SubElement(suite, "testcase", classname=str(file.parent), name=file.name, file=str(file))
        if not outcome.passed:
            tag = "error" if outcome.is_unreadable else "failure"
            failure = ElementTree.SubElement(case, tag, message=printable(outcome.reason))
            failure.text = click.unstyle("\n".join(failure_lines(outcome)))
    if run.remarks:
        ElementTree.SubElement(suite, "system-out").text = "\n".join(map(printable, run.remarks))
    ElementTree.indent(root)
    return ElementTree.tostring(root, "utf-8", xml_declaration=True).decode()  # type: ignore[no-any-return]
