"""OBO's ids and tags as IRIs, and back (https://owlcollab.github.io/oboformat/doc/obo-syntax.html#5.9)."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import PurePosixPath
from typing import Self
from urllib.parse import quote, unquote

from ontopress.errors import Place
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_well_formed
from ontopress.formats.graph.names import DCT, OBO, OWL, RDFS, STANDARD_PREFIXES, Namespace, is_built_in
from ontopress.formats.owl.obo.stanzas import Clause, Stanza
from ontopress.formats.owl.tokens import BUILT_IN_PREFIXES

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
_OBO_TERM = re.compile(rf"{re.escape(OBO.iri)}(?:([A-Za-z]\w*)_([0-9]+)|([A-Za-z][^\W_]*)(?:_|#_)([\w.-]+))")
_PLAIN_ID = re.compile(r'[^\s!{}"\\\[\]]+')


class Identifiers:
    """`prefixes` grows with the id spaces that are met, and `used_spaces` with those that `id_of` needs declared."""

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
            if kind == "Typedef"
            and ":" not in name
            and (expansion := _expansion(c.xref().name for c in stanza.all("xref")))
        }
        self.used_spaces: dict[str, str] = {}
        self._declared = dict(self.prefixes)
        self._iris: dict[str, str] = {}
        self._ids: dict[str, str | None] = {}

    @classmethod
    def for_writing(
        cls,
        ontology: str | None,
        spaces: Mapping[str, str],
        relations: Mapping[str, tuple[Sequence[str], Sequence[str]]],
    ) -> Self:
        """For a file that is yet to be written. `relations` has the shorthands and the xrefs of each Typedef."""
        short = (ontology or "").removeprefix(OBO.iri).removesuffix(".owl")
        said = [("ontology", short if ontology_iri(short) == ontology else ontology or "-")]
        said += [
            ("idspace", f"{space} {iri}") for space, iri in spaces.items() if space and not iri.startswith(OBO.iri)
        ]
        ids = cls(Stanza("header", Place(""), [Clause(tag, value, (), Place("")) for tag, value in said]), {})
        for iri, (shorthands, xrefs) in relations.items():
            if not (cited := _expansion(sorted(xrefs, key=str.lower))):
                continue
            names = [name for name in shorthands if re.fullmatch(r"[\w.-]+", name) and name not in ids.shorthands]
            if names and ids._expanded(cited) == iri:
                ids.shorthands[names[0]] = cited
            elif iri.startswith(ids._expanded("")):
                # Under its short name it would be taken for the relation that it cites.
                ids._ids[iri] = iri
        return ids

    def id_of(self, iri: str) -> str | None:
        """None if no id would be read as this IRI."""
        if iri not in self._ids:
            fitting = (name for name in self._candidates(iri) if _PLAIN_ID.fullmatch(name) and self.iri(name) == iri)
            self._ids[iri] = name = next(fitting, None)
            if (space := space_of(name or "")) in self._declared and not is_built_in(iri):
                self.used_spaces[space] = self._declared[space]
        return self._ids[iri]

    def data_version(self, version_iri: str) -> str:
        name = self.ontology_id
        short = version_iri.removeprefix(OBO[f"{name}/"]).removesuffix(f"/{name}.owl")
        short = short.removeprefix(OBO.iri)
        return short if self.version_iri(short) == version_iri else version_iri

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
        # So the OWL API writes the version of a product such as pco/pco-base.
        if "/" in name and version.startswith(name.partition("/")[0] + "/") and version.endswith(".owl"):
            return _escaped(OBO[version])
        return _escaped(OBO[f"{name}/{version}" + ("" if version.endswith(".owl") else f"/{name}.owl")])

    def _candidates(self, iri: str) -> Iterator[str]:
        yield from (name for name in self.shorthands if self.iri(name) == iri)
        if match := _OBO_TERM.fullmatch(iri):
            yield ":".join(filter(None, match.groups()))
        if iri.startswith(own := self._expanded("")):
            yield iri.removeprefix(own)
        for space, namespace in (self._declared | BUILT_IN_PREFIXES).items():
            if iri.startswith(namespace) and re.fullmatch(r"[\w.-]+", iri.removeprefix(namespace)):
                yield f"{space}:{iri.removeprefix(namespace)}"
        if is_well_formed(iri):
            yield iri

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


def import_iri(name: str) -> str:
    """A file's name stays as it is, so that `file_beside` can tell it."""
    return _escaped(OBO[name]) if name.endswith(".obo") and not _WHOLE_IRI.match(name) else ontology_iri(name)


def file_beside(iri: str) -> str | None:
    """The path, from the folder of an OBO file, that its import of this IRI may mean."""
    return unquote(iri.removeprefix(OBO.iri)) if iri in OBO else None


def _expansion(xrefs: Iterable[str]) -> str | None:
    """A relation with a short name is the one that it cites, in BFO or RO for choice."""
    cited = [name for name in xrefs if ":" in name and " " not in name]
    return min(cited, key=lambda name: space_of(name) not in ("BFO", "RO"), default=None)


def _escaped(iri: str) -> str:
    return FORBIDDEN_IN_IRI.sub(lambda match: quote(match[0]), iri)
