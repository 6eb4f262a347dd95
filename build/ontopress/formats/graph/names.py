"""The IRIs of the standard vocabularies: `RDFS.label`, `OWL.Class`, `OWL["real"]`."""


class Namespace:
    def __init__(self, iri: str) -> None:
        self.iri = iri

    def __getattr__(self, name: str) -> str:
        if name.startswith("__"):
            raise AttributeError(name)
        # Stored, so that the next look-up is a plain attribute.
        self.__dict__[name] = iri = self.iri + name
        return iri

    def __getitem__(self, name: str) -> str:
        return self.iri + name

    def __contains__(self, node: object) -> bool:
        return isinstance(node, str) and node.startswith(self.iri)

    def all(self, names: str) -> tuple[str, ...]:
        """The IRIs of the space-separated names."""
        return tuple(self.iri + name for name in names.split())


RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
DCT = Namespace("http://purl.org/dc/terms/")
DC = Namespace("http://purl.org/dc/elements/1.1/")
VANN = Namespace("http://purl.org/vocab/vann/")
SH = Namespace("http://www.w3.org/ns/shacl#")
SCHEMA = Namespace("https://schema.org/")
SCHEMA_HTTP = Namespace("http://schema.org/")
OBO = Namespace("http://purl.obolibrary.org/obo/")

STANDARD_PREFIXES = {
    "cc": "http://creativecommons.org/ns#",
    "dc": DC.iri,
    "dct": DCT.iri,
    "foaf": "http://xmlns.com/foaf/0.1/",
    "obo": OBO.iri,
    "owl": OWL.iri,
    "prov": "http://www.w3.org/ns/prov#",
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "schema": SCHEMA.iri,
    "sh": SH.iri,
    "skos": SKOS.iri,
    "vann": VANN.iri,
    "xsd": XSD.iri,
}

_BUILT_IN = (RDF.iri, RDFS.iri, OWL.iri, XSD.iri)


def is_built_in(node: object) -> bool:
    """Whether the node belongs to RDF, RDFS, OWL or XML Schema themselves."""
    return isinstance(node, str) and node.startswith(_BUILT_IN)
