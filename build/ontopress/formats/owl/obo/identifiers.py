"""The IRIs of OBO's ids and tags (https://owlcollab.github.io/oboformat/doc/obo-syntax.html#5.9)."""

import re
from collections import Counter
from collections.abc import Mapping
from pathlib import PurePosixPath
from urllib.parse import quote

from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import DCT, OBO, OWL, RDFS, STANDARD_PREFIXES, Namespace
from ontopress.formats.owl.obo.stanzas import Stanza

OBO_IN_OWL = Namespace("http://www.geneontology.org/formats/oboInOwl#")

# Each with the label that the OWL API gives its property. Any other tag is a name in oboInOwl.
TAGS = {
    "name": (RDFS.label, ""),
    "comment": (RDFS.comment, ""),
    "remark": (RDFS.comment, ""),
    "is_obsolete": (OWL.deprecated, ""),
    "def": (OBO.IAO_0000115, "definition"),
    "replaced_by": (OBO.IAO_0100001, "term replaced by"),
    "expand_expression_to": (OBO.IAO_0000424, "expand expression to"),
    "expand_assertion_to": (OBO.IAO_0000425, "expand assertion to"),
    "is_anti_symmetric": (OBO.IAO_0000427, "antisymmetric property"),
    "format-version": (OBO_IN_OWL.hasOBOFormatVersion, "has_obo_format_version"),
    "namespace": (OBO_IN_OWL.hasOBONamespace, "has_obo_namespace"),
    "alt_id": (OBO_IN_OWL.hasAlternativeId, "has_alternative_id"),
    "xref": (OBO_IN_OWL.hasDbXref, "database_cross_reference"),
    "subset": (OBO_IN_OWL.inSubset, "in_subset"),
    "scope": (OBO_IN_OWL.hasScope, "has_scope"),
    "consider": (OBO_IN_OWL.consider, "consider"),
    "shorthand": (OBO_IN_OWL.shorthand, "shorthand"),
    "has_synonym_type": (OBO_IN_OWL.hasSynonymType, "has_synonym_type"),
    "subsetdef": (OBO_IN_OWL.SubsetProperty, "subset_property"),
    "synonymtypedef": (OBO_IN_OWL.SynonymTypeProperty, "synonym_type_property"),
    "EXACT": (OBO_IN_OWL.hasExactSynonym, "has_exact_synonym"),
    "NARROW": (OBO_IN_OWL.hasNarrowSynonym, "has_narrow_synonym"),
    "BROAD": (OBO_IN_OWL.hasBroadSynonym, "has_broad_synonym"),
    "RELATED": (OBO_IN_OWL.hasRelatedSynonym, "has_related_synonym"),
}
_UNDECLARED_SPACES = STANDARD_PREFIXES | {"oboInOwl": OBO_IN_OWL.iri, "dcterms": DCT.iri}
_WHOLE_IRI = re.compile(r"(?:[a-z][a-z0-9+.-]*://|urn:|mailto:|file:)")


class Identifiers:
    """`prefixes` grows with the id spaces that are met."""

    def __init__(self, header: Stanza, stanzas: Mapping[tuple[str, str], Stanza]) -> None:
        declared = (clause.words(2, 3, "EX http://example.org/EX_") for clause in header.all("idspace"))
        self.prefixes = {"oboInOwl": OBO_IN_OWL.iri} | {words[0]: _escaped(words[1]) for words in declared}
        self._spaces = _UNDECLARED_SPACES | self.prefixes
        self.own_spaces = Counter(space_of(name) for kind, name in stanzas if kind == "Term" and space_of(name))
        # A file from before the ontology tag is named as the OBO Foundry would name it.
        commonest = min(self.own_spaces, key=lambda space: (-self.own_spaces[space], space), default="")
        self.ontology_id = header.first("ontology") or commonest.lower() or PurePosixPath(header.place.file).stem
        self.ontology = ontology_iri(self.ontology_id)
        self.shorthands = {
            name: expansion
            for (kind, name), stanza in stanzas.items()
            if kind == "Typedef" and ":" not in name and (expansion := _expansion(stanza))
        }
        self._iris: dict[str, str] = {}

    def iri(self, name: str) -> str:
        if name not in self._iris:
            self._iris[name] = _escaped(self._expanded(self.shorthands.get(name, name)))
        return self._iris[name]

    def of_tag(self, tag: str) -> str:
        if tag in TAGS:
            return TAGS[tag][0]
        return self.iri(tag if ":" in tag else f"oboInOwl:{tag}")

    def version_iri(self, version: str) -> str:
        if _WHOLE_IRI.match(version):
            return _escaped(version)
        if _WHOLE_IRI.match(self.ontology_id):
            return _escaped(f"{self.ontology.removesuffix('.owl').rstrip('/#')}/{version}")
        name = self.ontology.removeprefix(OBO.iri).removesuffix(".owl")
        return _escaped(OBO[f"{name}/{version}" + ("" if version.endswith(".owl") else f"/{name}.owl")])

    def _expanded(self, name: str) -> str:
        if _WHOLE_IRI.match(name):
            return name
        space, colon, local = name.partition(":")
        if not colon:
            return f"{self.ontology.removesuffix('.owl').rstrip('#')}#{name}"
        if space in self._spaces:
            return self._spaces[space] + local
        if "_" in local:
            return OBO[f"{space}#_{local}"]
        return self.prefixes.setdefault(space, _escaped(OBO[f"{space}_"])) + local


def space_of(name: str) -> str:
    return "" if ":" not in name or _WHOLE_IRI.match(name) else name.partition(":")[0]


def ontology_iri(name: str) -> str:
    if _WHOLE_IRI.match(name):
        return _escaped(name)
    return _escaped(OBO[name if name.endswith(".owl") else f"{name}.owl"])


def _expansion(typedef: Stanza) -> str | None:
    """A relation with a short name is the one that it cites, in BFO or RO for choice."""
    cited = [name for clause in typedef.all("xref") if ":" in (name := clause.xref().name) and " " not in name]
    return min(cited, key=lambda name: space_of(name) not in ("BFO", "RO"), default=None)


def _escaped(iri: str) -> str:
    return FORBIDDEN_IN_IRI.sub(lambda match: quote(match[0]), iri)
