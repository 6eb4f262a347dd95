"""Unites the files' graphs under one header, which says nothing that is true only of another ontology."""

from collections.abc import Iterator

from ontopress.errors import Place, Problem
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Spot, Triple
from ontopress.formats.graph.names import DCT, OWL, RDF
from ontopress.model.habits import CONTRIBUTORS, CREATORS
from ontopress.model.header import Header
from ontopress.model.ontology import Import
from ontopress.model.terms import in_language
from ontopress.phrases import listed, quoted
from ontopress.project.ownership import Ownership, own_namespaces
from ontopress.project.sources import SourceFile, SourceFiles, lies_under
from ontopress.project.xml_catalogs import import_key

LICENCE_DIFFERS = "licence-differs"
_PEOPLE = frozenset({*CREATORS, *CONTRIBUTORS})


def under_one_header(sources: SourceFiles, owned: Ownership, iri: str) -> Graph:
    files = [*owned.modules, *owned.imports]
    ours = {iri, *(owned.main.headers[:1] if owned.main else ())}
    headers = {header for file in files for header in file.headers} | ours
    gone: list[Triple] = []
    header: dict[Triple, Spot | None] = {}
    for file in files:
        dropped = []
        for triple in (each for subject in headers for each in file.graph.statements(subject)):
            subject, predicate, value = triple
            gone.append(triple)
            if predicate == OWL.imports:
                is_kept = not (isinstance(value, str) and import_key(value) in sources.resolved)
            elif file in owned.modules:
                is_kept = subject in ours or (predicate in _PEOPLE and _is_a_module(subject, owned, iri))
            else:
                is_kept = False
            if is_kept:
                header.setdefault((iri, predicate, value), file.graph.places[triple])
            else:
                dropped.append(triple)
        gone += _left_hanging(file.graph, dropped)
    for file in owned.imports:
        header.setdefault((iri, DCT.source, file.iri or file.imported_as or ""), _first_line(file))
    typed = (place for triple, place in header.items() if triple[1] == RDF.type)
    header.setdefault((iri, RDF.type, OWL.Ontology), next(typed, None) or _first_line(owned.main or files[0]))
    return Graph(header) | Graph.union(file.graph for file in files).without(gone)


def _first_line(file: SourceFile) -> Spot:
    return Place.of(file.path).file, 1, None


def _is_a_module(header: Resource, owned: Ownership, iri: str) -> bool:
    """A module may also describe the vocabularies that it uses, each as an owl:Ontology."""
    is_first = any(header == file.headers[0] for file in owned.modules if file.headers and header not in file.imports)
    return is_first or (isinstance(header, str) and (lies_under(header, iri) or header.startswith(owned.namespaces)))


def _left_hanging(graph: Graph, dropped: list[Triple]) -> Iterator[Triple]:
    """The statements of the unnamed nodes that only the dropped statements lead to."""
    gone = set(pending := [triple for triple in dropped if isinstance(triple[2], Blank)])
    while pending:
        node = pending.pop()[2]
        if isinstance(node, Blank) and gone.issuperset(graph.pointing_to(node)):
            pending += (new := [triple for triple in graph.statements(node) if triple not in gone])
            gone.update(new)
            yield from new


def import_credit(file: SourceFile, sources: SourceFiles, owned: Ownership) -> Import:
    header = Header(file.graph, file.headers[0] if file.headers else file.imported_as or "")
    title = in_language(header.titles, "en")
    asked = (iri for module in owned.modules for iri in module.imports if sources.resolved.get(import_key(iri)) is file)
    return Import(
        file.iri or file.imported_as or "",
        " ".join(title.text.split()) if title else "",
        header.version,
        next(map(_text, header.licences), ""),
        tuple(header.names(*CREATORS) or header.names(DCT.publisher)),
        own_namespaces([file], file, []),
        next(asked, ""),
    )


def licence_warnings(owned: Ownership, graph: Graph, iri: str) -> Iterator[tuple[str, Problem]]:
    released = Header(graph, iri).licences
    for file in owned.modules:
        stated = Header(file.graph, file.headers[0]).licences if file.headers and file is not owned.main else []
        # Texts differ in their years and holders where the licence is the same, so only addresses are compared.
        named, wanted = ({licence_key(each) for each in group if isinstance(each, str)} for group in (stated, released))
        if stated and (not released or (named and wanted and not named <= wanted)):
            theirs = listed(f"<{each}>" if isinstance(each, str) else quoted(_text(each)) for each in stated)
            ours = listed(f"<{each}>" for each in released if isinstance(each, str)) or "none"
            yield (
                LICENCE_DIFFERS,
                Problem(
                    f"this module has the licence {theirs}, but the release has {ours}",
                    file.graph.place((file.headers[0], RDF.type, OWL.Ontology)),
                    "give both the same licence; if the file is somebody else's, import it and take it out of sources",
                ),
            )


def _text(licence: Node) -> str:
    return (
        " ".join(licence.text.split()) if isinstance(licence, Literal) else licence if isinstance(licence, str) else ""
    )


def licence_key(address: str) -> str:
    """The same for all the ways in which people write the address of one licence."""
    return address.partition("//")[2].removeprefix("www.").removesuffix("legalcode").rstrip("/").lower()
