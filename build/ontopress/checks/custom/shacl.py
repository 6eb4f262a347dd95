"""SHACL shapes as a rule: each validation result is a finding."""

from pathlib import Path

import rdflib
from pyshacl import validate

from ontopress.checks.custom.engine import refuse_connections, rule_graph, running
from ontopress.checks.custom.result_places import term_and_place
from ontopress.checks.evidence.mentions import Mentions
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import OWL, RDF, RDFS, SH
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.graph.rdflib_graphs import as_node
from ontopress.formats.reading import read_file
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language

_SEVERITIES: dict[Node | None, Severity] = {SH.Warning: Severity.WARNING, SH.Info: Severity.NOTE}
_TARGETS = SH.all("target targetClass targetNode targetObjectsOf targetSubjectsOf")
_FIELDS = "focusNode resultPath value resultSeverity sourceShape sourceConstraint sourceConstraintComponent"


def findings_of(path: Path, ontology: Ontology) -> list[Finding]:
    shapes, place = read_file(path).graph, Place.of(path)
    _refuse_what_cannot_run(shapes, place)
    with running(place):
        _, report, _ = validate(
            rule_graph(ontology.graph), shacl_graph=rule_graph(shapes), advanced=True, js=False, do_owl_imports=False
        )
        if isinstance(report, Exception):
            raise report
    mentions = Mentions(ontology.graph)
    found = set()
    for result in report.objects(None, rdflib.SH.result):
        fields = {name: as_node(report.value(result, rdflib.SH[name])) for name in _FIELDS.split()}
        texts = [node for each in report.objects(result, rdflib.SH.resultMessage) if (node := as_node(each))]
        found.add(
            _finding(fields, sorted(t for t in texts if isinstance(t, Literal)), shapes, ontology, mentions, place)
        )
    return sorted(found, key=lambda each: (each.term or "", each.message, each.related, each.mend, str(each.place)))


def _finding(
    fields: dict[str, Node | None],
    texts: list[Literal],
    shapes: Graph,
    ontology: Ontology,
    mentions: Mentions,
    file: Place,
) -> Finding:
    focus, path, value = fields["focusNode"], fields["resultPath"], fields["value"]
    value = None if value == focus else value
    term, place = term_and_place(mentions, focus, path if isinstance(path, str) else None, value)
    shape, component = fields["sourceShape"] or "", str(fields["sourceConstraintComponent"])
    sources = (fields["sourceConstraint"] or "", shape, component)
    # pySHACL's own messages spell out blank nodes in an order that changes from run to run.
    is_authored = any(shapes.objects(each, SH.message) for each in sources)
    text = in_language(texts, ontology.languages[0]) if is_authored else None
    advice = in_language(shapes.literals(shape, SH.description, RDFS.comment), ontology.languages[0])
    subject = [ontology.curie(term) if term else ontology.words(focus or "")]
    subject += [ontology.words(each) for each in (path, value) if each is not None and not isinstance(each, Blank)]
    return Finding(
        term,
        f"{' '.join(subject)}: {text.text if text else _constraint(component, shape, shapes, ontology)}",
        advice.text if advice else f"see the shape in {Path(file.file).name}",
        place or file,
        tuple(each for each in (path, value) if isinstance(each, str)),
        severity=_SEVERITIES.get(fields["resultSeverity"], Severity.ERROR),
    )


def _constraint(component: str, shape: Node, shapes: Graph, ontology: Ontology) -> str:
    name = local_name(component).removesuffix("ConstraintComponent")
    parameter = SH[name.lower() if name.isupper() else name[:1].lower() + name[1:]]
    values = [each for node in shapes.objects(shape, parameter) for each in shapes.members(node) or [node]]
    limits = [ontology.words(each) for each in values if not isinstance(each, Blank)]
    return " ".join(["does not meet", ontology.curie(parameter if values else component), *limits])


def _refuse_what_cannot_run(shapes: Graph, file: Place) -> None:
    for triple in shapes:
        subject, predicate, value = triple
        place = shapes.place(triple) or file
        # SHACL's own prefix declarations use owl:imports within one file, and of the sh: namespace.
        if predicate == OWL.imports and value != SH.iri and not shapes.about(value):
            raise OntopressError(
                "shapes may not use owl:imports, since checks open no connection",
                place,
                "copy the shapes into this file",
            )
        if predicate in SH and local_name(predicate).startswith("js"):
            raise OntopressError("shapes may not use SHACL-JS", place, "write the constraint with sh:sparql")
        if predicate in SH.all("ask construct select update"):
            refuse_connections(value.text if isinstance(value, Literal) else "", place)
        # pySHACL pastes these into queries.
        pasted = [each for each in (subject, value) if isinstance(each, str)]
        if isinstance(value, Literal) and predicate in (SH.prefix, SH.namespace):
            pasted.append(value.text)
        if any(map(FORBIDDEN_IN_IRI.search, pasted)):
            raise OntopressError("an IRI or a prefix here holds a forbidden character", place, "remove the character")
    is_class = any(kind in (RDFS.Class, OWL.Class) for _, _, kind in shapes.using(RDF.type))
    if not is_class and not any(shapes.using(*_TARGETS)):
        raise OntopressError(
            "no shape in this file has a target, so it would check nothing",
            file,
            "add one, like sh:targetClass owl:Class",
        )
