"""OWL/XML, laid out as Protégé does it."""

from collections.abc import Mapping

from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.names import OWL
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.constructs import ENTITIES, SHAPES, Construct, OwlOntology, Part, kinds_of
from ontopress.formats.rdfxml.xml_literal import escape_attribute, escape_text

_INDENT = "    "
# The constructs whose first part is an attribute.
_ATTRIBUTES = {
    **dict.fromkeys([*SHAPES["entity"], "Variable", "BuiltInAtom"], "IRI"),
    **{name: "cardinality" for name in SHAPES["class"] if name.endswith("Cardinality")},
    "FacetRestriction": "facet",
}


def write_owlxml(ontology: OwlOntology, prefixes: Prefixes, declared: Mapping[str, str]) -> str:
    names = {"ontologyIRI": ontology.iri, "versionIRI": ontology.version_iri}
    opening = "".join(f'\n{_INDENT}{key}="{escape_attribute(iri)}"' for key, iri in names.items() if iri)
    lines = ['<?xml version="1.0" encoding="utf-8"?>\n', f'<Ontology xmlns="{OWL.iri}"{opening}>\n']
    lines += [f'{_INDENT}<Prefix name="{name}" IRI="{escape_attribute(iri)}"/>\n' for name, iri in declared.items()]
    lines += [f"{_INDENT}<Import>{escape_text(str(each.parts[0]))}</Import>\n" for each in ontology.imports]
    lines += [_element(each, "", _INDENT, prefixes) for each in (*ontology.annotations, *ontology.axioms)]
    return "".join([*lines, "</Ontology>\n"])


def _element(part: Part, kind: str, margin: str, prefixes: Prefixes) -> str:
    if isinstance(part, Literal):
        said = f' datatypeIRI="{escape_attribute(part.datatype)}"' if part.datatype else ""
        said = f' xml:lang="{part.language}"' if part.language else said
        return f"{margin}<Literal{said}>{escape_text(part.text)}</Literal>\n"
    if isinstance(part, Blank):
        return f'{margin}<AnonymousIndividual nodeID="{part.label}"/>\n'
    if not isinstance(part, Construct):
        if kind in ENTITIES:
            return _element(Construct(ENTITIES[kind], (part,)), "", margin, prefixes)
        tag, name = ("AbbreviatedIRI", short) if (short := _abbreviated(str(part), prefixes)) else ("IRI", str(part))
        return f"{margin}<{tag}>{escape_text(name)}</{tag}>\n"
    children = list(zip(part.parts, kinds_of(part.name, len(part.parts)) or (), strict=True))
    if part.name in ("ObjectKeys", "DataKeys"):
        return "".join(_element(*child, margin, prefixes) for child in children)
    opening = part.name
    if attribute := _ATTRIBUTES.get(part.name):
        value = str(children.pop(0)[0])
        if part.name in SHAPES["entity"] and (short := _abbreviated(value, prefixes)):
            attribute, value = "abbreviatedIRI", short
        opening += f' {attribute}="{escape_attribute(value)}"'
    children[:0] = [(each, "") for each in part.annotations]
    inner = "".join([_element(*child, margin + _INDENT, prefixes) for child in children])
    return f"{margin}<{opening}>\n{inner}{margin}</{part.name}>\n" if inner else f"{margin}<{opening}/>\n"


def _abbreviated(iri: str, prefixes: Prefixes) -> str | None:
    """Not under the empty prefix, which parsers read in different ways."""
    parts = prefixes.split(iri)
    return ":".join(parts) if parts and all(parts) else None
