"""The rows of a crosswalk as routes, which a translation can follow both ways, and the proof that they hold."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from ontopress.errors import Problem
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import RDF, RDFS
from ontopress.formats.owl.kinds import Kind
from ontopress.profiles.constraints import Takes, any_of
from ontopress.profiles.crosswalk import FIXED, NODE, CrosswalkRow, FixedValue, RowCoverage
from ontopress.profiles.element_table import on_worksheet
from ontopress.profiles.elements import Column, ElementPath, PathStep
from ontopress.profiles.vocabularies import Fault, Vocabularies
from ontopress.upstream.counterparts import Counterparts, domains

_READ_BACK = (RowCoverage.EXACT, RowCoverage.NARROWER)


class Fixed(NamedTuple):
    """A statement about the node with the number `at`. A `value` of None stands for the translated property."""

    at: int
    property: str
    value: str | Literal | None


class Route(NamedTuple):
    """A path, for one kind of value. Node 0 is the subject, the last is the value, and those between are made.

    The value's class may be empty. A path that ends in a class has one route for a link, and one that `is_labelled`
    for a text. Nodes up to the number `shared` are the same for all the routes that have the name `node`.
    """

    classes: tuple[str, ...]
    properties: tuple[str, ...]
    takes: Takes
    fixed: tuple[Fixed, ...]
    is_labelled: bool = False
    node: str = ""
    shared: int = 0

    @property
    def plain(self) -> "Route":
        """As it is written for a statement that needs no reminder of its property."""
        return self._replace(fixed=tuple(each for each in self.fixed if each.value is not None))

    def shared_as(self, at: int) -> str:
        """Routes share a node as far as they have the same steps."""
        return " ".join((self.node, *self.properties[:at], *self.classes[1 : at + 1])) if 0 < at <= self.shared else ""


class RowFault(NamedTuple):
    row: CrosswalkRow
    column: str
    term: str
    fault: Fault

    @property
    def problem(self) -> Problem:
        place = self.row.place._replace(column=str(self.column))
        return Problem(on_worksheet(self.fault.message, self.row.worksheet), place, self.fault.mend)


class Crosswalk:
    """The faults are those of the crosswalk tables. The rules for profiles report those of the element tables."""

    def __init__(self, rows: Sequence[CrosswalkRow], vocabularies: Vocabularies) -> None:
        self._vocabularies, self._curie = vocabularies, vocabularies.ontology.curie
        self._all_rows = rows
        self._own_rows = [row for row in rows if not row.is_from_element_table]

    @cached_property
    def routes(self) -> dict[CrosswalkRow, list[Route]]:
        """Those of the rows that are sound, in the order of the tables."""
        sound = (row for row in self._all_rows if not any(self._unknown(row)) and not any(self._misfits(row)))
        return {row: [route for path in row.paths for route in self._routes(row, path)] for row in sound}

    def unknown(self) -> Iterator[RowFault]:
        return (fault for row in self._broken for fault in self._unknown(row))

    def misfits(self) -> Iterator[RowFault]:
        return (fault for row in self._broken if not any(self._unknown(row)) for fault in self._misfits(row))

    @property
    def _broken(self) -> list[CrosswalkRow]:
        return [row for row in self._own_rows if row not in self.routes]

    def deprecated(self) -> Iterator[RowFault]:
        """Old records still use deprecated properties, so a row may well translate one."""
        for row in self._own_rows:
            for iri, _, column in row.mentions():
                if column in (Column.PATH, FIXED) and (fault := self._vocabularies.deprecation(iri)):
                    yield RowFault(row, column, iri, fault)

    def of_other_things(self) -> Iterator[RowFault]:
        """The properties that describe none of the classes which their paths start from."""
        upstream = self._vocabularies.upstream
        counterparts = Counterparts(self._vocabularies.ontology, upstream)
        for row in self._own_rows:
            starts = list(dict.fromkeys(path.start for path in row.paths))
            for iri in row.properties if starts else ():
                for domain in domains(upstream.ontology, iri):
                    if all(counterparts.are_apart(start, domain, False) for start in starts):
                        message = f"{self._curie(iri)} applies to {self._vocabularies.ontology.words(domain)}, "
                        message += f"but its path starts from {self._any_of(starts)}"
                        mend = "start the path from the class that the property describes"
                        yield RowFault(row, Column.PATH, iri, Fault(message, mend, tuple(starts)))

    def lookalikes(self) -> Iterator[RowFault]:
        for first, second in dict.fromkeys(pair for rows in self._alike.values() for pair in combinations(rows, 2)):
            one, other = (row.properties[0] for row in (first, second))
            message = f"{self._curie(other)} and {self._curie(one)} (row {first.place.line}) have the same path, "
            message += "so neither can be translated back"
            mend = 'tell them apart by a fixed value, or give one the coverage "broader"'
            row = first if second.is_from_element_table and not first.is_from_element_table else second
            yield RowFault(row, Column.PATH, other, Fault(message, mend, (one,)))

    def is_read_back(self, row: CrosswalkRow, route: Route) -> bool:
        return row.coverage in _READ_BACK and self._likeness(row, route) not in self._alike

    def needs_class(self, route: Route, at: int) -> bool:
        """Whether a node is known on the way back only by its class: no range implies it, or a rival differs in it."""
        if not route.classes[at] or (at and self._is_implied(route.properties[at - 1], route.classes[at])):
            return False
        if 0 < at < len(route.properties) - route.is_labelled:
            return True
        rivals = (each for each in self._rivals.get(route.properties, ()) if at == 0 or each[0] == route.classes[0])
        return any(rival[at] != route.classes[at] for rival in rivals)

    def _to_read_back(self) -> Iterator[tuple[CrosswalkRow, Route]]:
        return ((row, each) for row, routes in self.routes.items() if row.coverage in _READ_BACK for each in routes)

    @cached_property
    def _rivals(self) -> dict[tuple[str, ...], set[tuple[str, ...]]]:
        found: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
        for _, route in self._to_read_back():
            found.setdefault(route.properties, set()).add(route.classes)
        return found

    @cached_property
    def _alike(self) -> dict[object, list[CrosswalkRow]]:
        found: dict[object, dict[str, CrosswalkRow]] = {}
        for row, route in self._to_read_back():
            found.setdefault(self._likeness(row, route), {}).setdefault(row.properties[0], row)
        return {likeness: list(rows.values()) for likeness, rows in found.items() if likeness and len(rows) > 1}

    def _likeness(self, row: CrosswalkRow, route: Route) -> object:
        """None for a vocabulary that is not pinned, since no way leads back to it."""
        pin = self._vocabularies.upstream.pin_for(row.properties[0])
        return pin and (
            pin.name,
            route.classes,
            route.properties,
            frozenset(route.plain.fixed),
            frozenset(row.excepted),
        )

    def _is_implied(self, property_: str, class_: str) -> bool:
        schema = self._vocabularies.schema_of(property_)
        return any(schema.below((class_,)).issuperset(choice) for choice in schema.usage(property_).ranges)

    def _routes(self, row: CrosswalkRow, path: ElementPath) -> Iterator[Route]:
        classes, properties = path.classes, path.properties
        fixed = tuple(Fixed(at, *each[:2]) for each in row.fixed if (at := self._holder(path, each)) is not None)
        made = len(properties) - 1
        shared = made if row.node else 0
        if len(classes) == len(properties):
            last = properties[-1]
            takes = Takes.LITERAL if last in (RDFS.label, RDF.value) else self._vocabularies.usage(last).takes
            yield Route((*classes, ""), properties, takes, fixed, False, row.node, shared)
        else:
            yield Route(classes, properties, Takes.RESOURCE, fixed, False, row.node, shared)
            # Each text has a labelled node of its own, unless the path has no other node to share.
            shared = max(made, 1) if row.node else 0
            yield Route((*classes, ""), (*properties, RDFS.label), Takes.LITERAL, fixed, True, row.node, shared)

    def _holder(self, path: ElementPath, fixed: FixedValue) -> int | None:
        """Of the nodes that can have a fixed value: the last on the way, else the one at the end, else the subject."""
        made = len(path.properties)
        for at in (*range(made - 1, 0, -1), *range(made, len(path.classes)), 0):
            faults = self._vocabularies.step_faults(path.classes[at], PathStep(fixed.property, None))
            if fixed.class_ in ("", path.classes[at]) and not any(faults):
                return at
        return None

    def _unknown(self, row: CrosswalkRow) -> Iterator[RowFault]:
        for iri, as_class, column in row.mentions():
            if fault := self._vocabularies.unknown_in_path(iri, as_class):
                yield RowFault(row, column, iri, fault)

    def _misfits(self, row: CrosswalkRow) -> Iterator[RowFault]:
        ontology = self._vocabularies.ontology
        for path in row.paths:
            if not ontology.owns(path.start) and path.start not in ontology.declared:
                fault = Fault(f"{self._curie(path.start)} is no class of {ontology.name}", "start from one that is")
                yield RowFault(row, Column.PATH, path.start, fault)
            for before, step in zip(path.classes, path.steps, strict=False):
                for fault in self._vocabularies.step_faults(before, step):
                    yield RowFault(row, Column.PATH, step.property, fault)
            for fixed in row.fixed:
                if wrong := self._fixed_fault(path, fixed):
                    yield RowFault(row, FIXED, fixed.property, wrong)
        kinds = {route.takes for path in row.paths for route in self._routes(row, path)}
        for iri in row.properties:
            # A vocabulary may have thousands of properties that say nothing of their values.
            term = self._vocabularies.term(iri)
            is_silent = term.kinds == {Kind.PROPERTY} and not term.graph.objects(iri, RDFS.range)
            name, takes = self._curie(iri), Takes.EITHER if is_silent else self._vocabularies.usage(iri).takes
            if ontology.owns(iri):
                mend = "put the other vocabulary's property here, and your own terms in the path"
                yield RowFault(row, Column.PROPERTY, iri, Fault(f"{name} is the project's own term", mend))
            elif kinds and takes is not Takes.EITHER and kinds.isdisjoint((takes, Takes.EITHER)):
                kind = "text" if takes is Takes.LITERAL else "a resource"
                fault = Fault(
                    f"{name} takes {kind}, but its path does not", "end the path in a class, which takes both"
                )
                yield RowFault(row, Column.PATH, iri, fault)
        if row.node and all(len(path.classes) == 1 for path in row.paths):
            fault = Fault("the path goes through no node, so there is none to share", "empty the cell")
            yield RowFault(row, NODE, row.properties[0], fault)

    def _fixed_fault(self, path: ElementPath, fixed: FixedValue) -> Fault | None:
        name, is_text = self._curie(fixed.property), isinstance(fixed.value, Literal)
        ontology, usage = self._vocabularies.ontology, self._vocabularies.usage(fixed.property)
        if self._holder(path, fixed) is None:
            if fixed.class_ and fixed.class_ not in path.classes:
                return Fault(f"the path has no {self._curie(fixed.class_)}", "name one of its classes, or none")
            wanted = any_of(usage.domains, ontology.prefixes)
            message = (
                f"{name} belongs on {wanted}, not on {self._any_of([fixed.class_] if fixed.class_ else path.classes)}"
            )
            return Fault(message, "use another property, or add a step to the path")
        takes = Takes.RESOURCE if fixed.property == RDF.type else usage.takes
        if takes is (Takes.RESOURCE if is_text else Takes.LITERAL):
            mend = "write a term, without quotation marks" if is_text else "put the value in quotation marks"
            return Fault(f"{name} takes {'a resource' if is_text else 'text'}, but its fixed value is not that", mend)
        is_own = isinstance(fixed.value, str) and fixed.property != RDF.type and ontology.owns(fixed.value)
        if is_own and not ontology.graph.about(value := str(fixed.value)):
            return Fault(f"{ontology.name} has no {self._curie(value)}", "correct the name")
        return None

    def _any_of(self, classes: Sequence[str]) -> str:
        return any_of([tuple(classes)], self._vocabularies.ontology.prefixes)
