"""A graph as a sheet with plain headers, which reads back with no project file."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.names import OWL, RDF, STANDARD_PREFIXES, is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import Layout
from ontopress.formats.sheets.cells import Field, Holds, Value, cell_values, parse_header
from ontopress.formats.sheets.reader import union_type
from ontopress.formats.sheets.rows import MAX_CELL_CHARACTERS, UNWRITABLE, clean, fits_workbook
from ontopress.formats.sheets.table import survives_guard, write_delimited
from ontopress.formats.sheets.term_names import LIST_PREDICATES, NAMESPACE_HEADER, PLAIN_HEADERS, PREFIX_TYPE, TermNames

EXPORT_ENDINGS = (".csv", ".tsv", ".xlsx")

# A term with more values than this under one header goes on in another row.
_MAX_REPEATS = 10
_PLAIN_NAMES = {iri: name for name, iri in PLAIN_HEADERS.items()}
_RANKS = {iri: rank for rank, iri in enumerate(PLAIN_HEADERS.values())} | {RDF.type: -1}
_LINKS = Field("", Holds.LINKS)


@dataclass(frozen=True)
class Export:
    """`left_out` are statements that a sheet cannot hold. `tidied` are texts that it holds only as `clean` has them."""

    content: bytes
    terms: int
    left_out: list[Triple]
    tidied: list[Triple]


def export_sheet(graph: Graph, prefixes: Prefixes, ending: str) -> Export:
    sheet = _Sheet(graph, prefixes, ending)
    rows = sheet.rows()
    if ending == ".xlsx":
        from ontopress.formats.sheets.workbooks import write_workbook

        content = write_workbook(rows)
    else:
        content = write_delimited(rows, "\t" if ending == ".tsv" else ",")
    return Export(content, len(sheet.cells), sheet.left_out, sheet.tidied)


class _Sheet:
    """A header or a value is written only in a form that the reader gives back."""

    def __init__(self, graph: Graph, prefixes: Prefixes, ending: str) -> None:
        self.graph, self.layout, self.prefixes = graph, Layout(graph), prefixes
        self.survives = fits_workbook if ending == ".xlsx" else survives_guard
        self.names = TermNames(None, prefixes.namespaces)
        self.written: set[str] = set()
        self.name = cache(self._name)
        self.header = cache(self._header)
        self.left_out: list[Triple] = []
        self.tidied: list[Triple] = []
        self.cells: dict[str, dict[Field, list[str]]] = {}
        subjects = self.layout.named_subjects()
        self.names.declare(f"<{subject}>" for subject in subjects if isinstance(subject, str))
        for subject in [*subjects, *sorted(self.layout.unreferenced)]:
            for triple in graph.statements(subject):
                if not (isinstance(subject, str) and self.name(subject) and self._add(subject, triple)):
                    self.left_out.append(triple)

    def rows(self) -> list[list[str]]:
        widths: Counter[Field] = Counter({Field(RDF.type, Holds.LINKS): 1})
        for cells in self.cells.values():
            for field, texts in cells.items():
                widths[field] = max(widths[field], min(len(texts), _MAX_REPEATS))
        fields = sorted(widths, key=lambda f: (_RANKS.get(f.predicate, len(_RANKS)), f.predicate, *f[2:], f.holds.name))
        columns = [(field, repeat) for field in fields for repeat in range(widths[field])]
        rows = [["id", *(self.header(field) + (f" ({repeat + 1})" if repeat else "") for field, repeat in columns)]]
        for term, cells in self.cells.items():
            for start in range(0, max(map(len, cells.values())), _MAX_REPEATS):
                shown = (
                    "".join(cells.get(field, [])[start + repeat : start + repeat + 1]) for field, repeat in columns
                )
                rows.append([self.name(term), *shown])
        declared = {
            prefix: namespace
            for prefix, namespace in self.prefixes.used_by(self.written).items()
            if not (is_built_in(namespace) and STANDARD_PREFIXES.get(prefix) == namespace)
        }
        if not declared:
            return rows
        gap = [""] * (len(columns) - 1)
        return [
            [*rows[0], NAMESPACE_HEADER],
            *([*row, ""] for row in rows[1:]),
            *([f"{prefix}:", PREFIX_TYPE, *gap, namespace] for prefix, namespace in declared.items()),
        ]

    def _add(self, term: str, triple: Triple) -> bool:
        _, predicate, value = triple
        if isinstance(value, Literal):
            field = Field(predicate, Holds.TEXT, value.language, value.datatype)
            text = clean(UNWRITABLE.sub(" ", value.text))
            held = predicate not in LIST_PREDICATES and self._reads_as(text, field, [value.with_text(text)])
        else:
            field = Field(predicate, Holds.LINKS)
            text = self._list(value) if predicate in LIST_PREDICATES else self._link(value)
            held = bool(text)
        if not (held and self.survives(text) and self.header(field)):
            return False
        if isinstance(value, Literal) and text != value.text:
            self.tidied.append(triple)
        texts = self.cells.setdefault(term, {}).setdefault(field, [])
        shares_cell = field.holds is Holds.LINKS and predicate not in LIST_PREDICATES
        if shares_cell and texts and len(texts[-1]) + len(text) + 3 <= MAX_CELL_CHARACTERS:
            texts[-1] += f" | {text}"
        else:
            texts.append(text)
        return True

    def _link(self, value: Node) -> str:
        """Empty for any class expression but a union of named classes."""
        if not isinstance(value, Blank):
            return self.name(value) if isinstance(value, str) else ""
        members = self.layout.members(self.graph.value(value, OWL.unionOf) or RDF.nil) or []
        names = [self.name(member) if isinstance(member, str) else "" for member in members]
        is_plain_union = len(self.graph.statements(value)) == 2 and (value, RDF.type, union_type(members)) in self.graph
        if value in self.layout.inline and is_plain_union and all(names) and len(set(names)) == len(names) > 1:
            return f"[{', '.join(names)}]"
        return ""

    def _list(self, head: Node) -> str:
        names = [self._link(member) for member in self.layout.members(head) or ()]
        return " | ".join(names) if all(names) else ""

    def _name(self, iri: str) -> str:
        self.written.add(iri)
        forms = (self.prefixes.curie(iri).strip("<>"), f"<{iri}>")
        # Tried both before a comma and at the end of a cell.
        return next((form for form in forms if self._reads_as(clean(f"{form}, {form}"), _LINKS, [iri, iri])), "")

    def _header(self, field: Field) -> str:
        self.written.update(filter(None, (field.predicate, field.datatype)))
        stems = (_PLAIN_NAMES.get(field.predicate), self.prefixes.curie(field.predicate), f"<{field.predicate}>")
        if field.holds is Holds.LINKS:
            endings = ["", "^^iri"]
        elif field.datatype:
            endings = ["", f"^^{self.prefixes.curie(field.datatype)}", f"^^<{field.datatype}>"]
        else:
            endings = [f"@{field.language}"] if field.language else ["", "^^xsd:string"]
        for header in (clean(stem + ending) for stem in stems if stem for ending in endings):
            try:
                if parse_header(header, self.names) == field:
                    return header
            except OntopressError:
                continue
        return ""

    def _reads_as(self, text: str, field: Field, values: list[Value]) -> bool:
        try:
            return cell_values(text, field, self.names, {}) == values
        except OntopressError:
            return False
