"""Changes to RDF/XML, written in the manner of the text around them."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from html import escape

from ontopress.editing.file_changes import SourceText, Splice, UneditableError, deletions, indent_before
from ontopress.editing.names_in_text import with_new_ending
from ontopress.editing.statement_edits import StatementEdits, Surroundings
from ontopress.editing.texts.text_editor import (
    RdfEditor,
    in_standard_order,
    neighbours,
    respelt_namespace,
    roots,
)
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.iris import is_absolute
from ontopress.formats.graph.names import RDF
from ontopress.formats.rdfxml.spans import RdfXmlSpans, XmlElement, XmlPart, XmlToken
from ontopress.formats.spans import Span

_XML_NAME = re.compile(r"[^\W\d][\w.-]*")
_LAST_NAME = re.compile(r"[^\W\d][\w.-]*\Z")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_COMMENTS_ON_THE_LINE = re.compile(r"(?:[ \t]*<!--(?:(?!-->)[^\r\n])*-->)*")
_NAMES = (XmlPart.ELEMENT_NAME, XmlPart.ATTRIBUTE_NAME)


class RdfXmlEditor(RdfEditor[XmlToken]):
    def __init__(self, source: SourceText, base: str | None, prefixes: Mapping[str, str]) -> None:
        self._spans = spans = RdfXmlSpans(source.text, source.place, base)
        super().__init__(source, spans.statements, prefixes)
        self._has_wrapper = spans.root.iri == RDF.RDF
        self._outermost = dict.fromkeys(spans.root.children if self._has_wrapper else [spans.root])

    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes:
        changed = self.substitutions(edits)
        splices = list(self._mended_namespaces(changed))
        splices += [splice for token, new in changed.items() for splice in self._rewritten(token, new)]
        for first, element in self._spans.lists:
            if isinstance(head := first.triple[0], Blank) and head in edits.extended:
                members = [line for each in edits.extended[head] for line in self._description(each, Graph(), element)]
                splices.append(self._after(element.children[-1], members))
        for old, iri in edits.renamed.items():
            # Protégé heads each term with its IRI.
            headings = re.finditer(rf"<!-- *({re.escape(old)}) *-->", self.text)
            splices += [Splice(*each.span(1), iri) for each in headings if "--" not in iri]
        return self.saved(splices)

    def _mended_namespaces(self, changed: dict[XmlToken, Node]) -> Iterator[Splice]:
        """Takes the names that a corrected xmlns mends out of `changed`."""
        root = self._spans.root
        written = {self.text[t.start : t.end].rpartition(":")[0] for t in changed if t.how in _NAMES}
        for prefix in sorted(written & root.namespaces.keys()):
            names = {
                token
                for each in self.statements
                for token in each.tokens
                if token and token.how in _NAMES and self.text[token.start : token.end].rpartition(":")[0] == prefix
            }
            if meant := respelt_namespace(root.namespaces[prefix], [(t.node, changed.get(t, t.node)) for t in names]):
                yield Splice(*root.attributes[f"xmlns:{prefix}".rstrip(":")][1], escape(meant))
                for token in names:
                    del changed[token]

    def _rewritten(self, token: XmlToken, new: Node) -> Iterator[Splice]:
        element, old, written = token.element, token.node, self.text[token.start : token.end]
        if isinstance(new, str) and token.how is XmlPart.ELEMENT_NAME:
            yield from self._renamed(element, new)
        elif isinstance(new, str) and token.how is XmlPart.ATTRIBUTE_NAME:
            yield Splice(token.start, token.end, self._name(new, element, is_attribute=True))
        elif isinstance(new, str) and isinstance(old, str):
            alike = with_new_ending(written, old, new)
            if token.how is XmlPart.ID and not (alike and _XML_NAME.fullmatch(alike)):
                yield Splice(*element.attributes[RDF.ID][0], self._name(RDF.about, element, is_attribute=True))
                alike = None
            yield Splice(token.start, token.end, alike or self._reference(new))
        elif isinstance(new, Literal) and isinstance(old, Literal) and new.kind == old.kind:
            if element.closing[0] < element.closing[1] or token.how is XmlPart.ATTRIBUTE_TEXT:
                yield Splice(token.start, token.end, self._escaped(new.text, token.how is XmlPart.ATTRIBUTE_TEXT))
        elif isinstance(new, Literal) and isinstance(old, Literal) and new.datatype and old.datatype:
            start, end = element.attributes[RDF.datatype][1]
            alike = with_new_ending(self.text[start:end], old.datatype, new.datatype)
            yield Splice(start, end, alike or self._reference(new.datatype))

    def _renamed(self, element: XmlElement, iri: str) -> Iterator[Splice]:
        name, (start, end) = self._name(iri, element), element.closing
        yield Splice(element.opening[0] + 1, element.opening[0] + 1 + len(element.name), name)
        if start < end:
            yield Splice(start, end, f"</{name}>")

    def with_added(self, missing: Graph) -> bytes:
        splices = []
        for subject in roots(missing):
            triples = in_standard_order(missing, subject)
            if (element := self._home(subject)) is None:
                splices.append(self._new_description(subject, missing))
            elif element.children:
                for triple in triples:
                    alike = [child for child in element.children if child.iri == triple[1]]
                    splices.append(
                        self._after((alike or element.children)[-1], self._property(triple, missing, element))
                    )
            else:
                indent = self.newline + (indent_before(self.text, element.opening[0]) or "")
                lines = [line for triple in triples for line in self._property(triple, missing, element)]
                inner, (start, end) = "".join(indent + self._step + line for line in lines), element.closing
                if start < end:
                    start = element.opening[1] + len(self.text[element.opening[1] : start].rstrip())
                    splices.append(Splice(start, element.closing[0], inner + indent))
                else:
                    start = len(self.text[: end - 2].rstrip())
                    splices.append(Splice(start, end, f">{inner}{indent}</{element.name}>"))
        return self.saved(splices)

    def _home(self, subject: Node) -> XmlElement | None:
        """An element that only refers to the subject, as a member of a list does, is none."""
        elements = [
            each for each in self._spans.descriptions.get(subject, ()) if each.children or each in self._outermost
        ]
        return max(elements, key=lambda each: (each in self._outermost, len(each.children)), default=None)

    def _new_description(self, subject: Resource, missing: Graph) -> Splice:
        outermost = self._outermost
        if not self._has_wrapper or not outermost:
            raise UneditableError("it has no rdf:RDF element with descriptions in it")
        homes = (each for each in map(self._home, neighbours(missing, subject)) if each and each in outermost)
        before = next(homes, next(reversed(outermost)))
        return self._after(before, ["", *self._description(subject, missing, self._spans.root)])

    def _after(self, sibling: XmlElement, lines: list[str]) -> Splice:
        indent = indent_before(self.text, sibling.opening[0])
        if indent is None:
            return Splice(sibling.closing[1], sibling.closing[1], "".join(line.lstrip() for line in lines))
        comments = _COMMENTS_ON_THE_LINE.match(self.text, sibling.closing[1])
        at = comments.end() if comments else sibling.closing[1]
        return Splice(at, at, "".join(self.newline + (line and indent + line) for line in lines))

    @cached_property
    def _step(self) -> str:
        """What each level is indented by."""
        for element in (each for each in self._outermost if each.children):
            outer, inner = (indent_before(self.text, each.opening[0]) for each in (element, element.children[0]))
            if outer is not None and inner and len(inner) > len(outer):
                return inner[len(outer) :]
        return "    "

    def _description(self, subject: Resource, graph: Graph, scope: XmlElement) -> list[str]:
        triples = in_standard_order(graph, subject)
        kinds = [each for each in graph.linked(subject, RDF.type) if _LAST_NAME.search(each)][:1]
        name = self._name(kinds[0] if kinds else RDF.Description, scope)
        rest = [triple for triple in triples if not (triple[1] == RDF.type and triple[2] in kinds)]
        about = self._attribute(RDF.about, subject, scope) if isinstance(subject, str) else ""
        return self._element(name, about, [line for each in rest for line in self._property(each, graph, scope)])

    def _property(self, triple: Triple, graph: Graph, scope: XmlElement) -> list[str]:
        name, value = self._name(triple[1], scope), triple[2]
        if isinstance(value, str):
            return self._element(name, self._attribute(RDF.resource, value, scope), [])
        if isinstance(value, Literal):
            tag = self._attribute(RDF.datatype, value.datatype, scope) if value.datatype else ""
            tag = tag or ("" if value.language == scope.language else f' xml:lang="{value.language}"')
            return [f"<{name}{tag}>{self._escaped(value.text, False)}</{name}>"]
        members = graph.members(value) or []
        resources = [each for each in members if not isinstance(each, Literal)]
        if not members or len(resources) < len(members):
            return self._element(name, "", self._description(value, graph, scope))
        described = (
            self._description(each, graph if isinstance(each, Blank) else Graph(), scope) for each in resources
        )
        collection = f' {self._name(RDF.parseType, scope, is_attribute=True)}="Collection"'
        return self._element(name, collection, [line for lines in described for line in lines])

    def _element(self, name: str, attributes: str, inner: list[str]) -> list[str]:
        if not inner:
            return [f"<{name}{attributes}/>"]
        return [f"<{name}{attributes}>", *(self._step + line for line in inner), f"</{name}>"]

    def _attribute(self, name: str, iri: str, scope: XmlElement) -> str:
        return f' {self._name(name, scope, is_attribute=True)}="{self._reference(iri)}"'

    def _escaped(self, text: str, is_attribute: bool) -> str:
        text = escape(text, is_attribute).replace("\r", "&#13;")
        return text.replace("\n", "&#10;").replace("\t", "&#9;") if is_attribute else text.replace("\n", self.newline)

    def _reference(self, iri: str) -> str:
        entities = {name: iri for name, iri in self._spans.xml.entities.items() if iri and is_absolute(iri)}
        fitting = [name for name, start in entities.items() if iri.startswith(start) and f"&{name};" in self.text]
        name = max(fitting, key=lambda each: len(entities[each]), default=None)
        return f"&{name};{escape(iri[len(entities[name]) :])}" if name else escape(iri)

    def _name(self, iri: str, scope: XmlElement, is_attribute: bool = False) -> str:
        declared = {**self.new_prefixes, **scope.namespaces}
        uses = self._uses_of_prefixes
        for prefix in sorted(declared, key=lambda p: (not scope.name.startswith(f"{p}:"), not p, -uses[p], p)):
            namespace = declared[prefix]
            if iri.startswith(namespace) and _XML_NAME.fullmatch(iri, len(namespace)) and (prefix or not is_attribute):
                return f"{prefix}:{iri[len(namespace) :]}".lstrip(":")
        if (local := _LAST_NAME.search(iri)) is None:
            raise UneditableError(f"RDF/XML has no way to write <{iri}> as a name")
        namespace = iri[: local.start()]
        wanted = [prefix for prefix, known in self.known_prefixes.items() if prefix and known == namespace]
        candidates = (*wanted, *(f"ns{number}" for number in range(1, 1000)))
        prefix = next(each for each in candidates if each not in declared and f"xmlns:{each}=" not in self.text)
        self.new_prefixes[prefix] = namespace
        return f"{prefix}:{local[0]}"

    @cached_property
    def _uses_of_prefixes(self) -> Counter[str]:
        return Counter(re.findall(r"<([\w.-]+):", self.text))

    def declaration(self, prefix: str, namespace: str) -> Splice:
        """Before the last attribute, so that the line that ends the tag stays as it is."""
        (start, _), _ = max(self._spans.root.attributes.values())
        indent = indent_before(self.text, start)
        gap = " " if indent is None else self.newline + indent
        return Splice(start, start, f'xmlns:{prefix}="{escape(namespace)}"{gap}')

    def without(self, surplus: Collection[Triple]) -> bytes:
        spans: list[Span] = []
        splices: list[Splice] = []
        for element in self._outermost:
            gone = [each for each in element.statements if each.triple in surplus]
            if gone and len(gone) == len(element.statements) and self._has_wrapper:
                start, end = element.opening[0], element.closing[1]
                edges = [start, *(at for each in _COMMENT.finditer(self.text, start, end) for at in each.span()), end]
                spans += zip(edges[::2], edges[1::2], strict=True)
                continue
            spans += [each.carrier for each in gone if each.carrier]
            splices += [s for each in gone if not each.carrier for s in self._renamed(each.element, RDF.Description)]
        return self.saved([*splices, *deletions(self.text, spans)])
