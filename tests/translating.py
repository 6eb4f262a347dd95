"""A small profile of an invented vocabulary, with every kind of mapping, and ways to compare translations."""

import pyoxigraph as ox

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.document import triples_of
from ontopress.formats.graph.names import RDF
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.records.translating.declarations import ProjectTables
from ontopress.records.translating.updates import translation_updates, translations
from ontopress.upstream.vocabularies import cached_upstream
from pinning import UP, pinned_project
from support import PREFIXES

OPENING = f"{PREFIXES}@prefix up: <{UP}> . @prefix r: <https://records.example/> .\n"

UPSTREAM = """
up:Document a owl:Class . up:Agent a owl:Class . up:Event a owl:Class . up:Review a owl:Class .
up:Person a owl:Class ; rdfs:subClassOf up:Agent ; owl:disjointWith up:Robot .
up:Group a owl:Class ; rdfs:subClassOf up:Agent . up:Choir a owl:Class ; rdfs:subClassOf up:Group .
up:Robot a owl:Class . up:Image a owl:Class . up:Ensemble a owl:Class .
up:Song a owl:Class . up:Hymn a owl:Class ; rdfs:subClassOf up:Song . up:Lullaby a owl:Class ; rdfs:subClassOf up:Song .
up:title a rdf:Property . up:subtitle a rdf:Property ; rdfs:subPropertyOf up:title .
up:abstract a rdf:Property . up:creator a rdf:Property . up:date a rdf:Property . up:pages a rdf:Property .
up:nickname a rdf:Property . up:about a rdf:Property . up:seeAlso a rdf:Property . up:price a rdf:Property .
up:remark a rdf:Property . up:gist a rdf:Property . up:format a rdf:Property . up:old a rdf:Property .
up:key a rdf:Property ; rdfs:domain up:Song . up:tempo a rdf:Property . up:language a rdf:Property .
up:quotes a rdf:Property ; rdfs:range up:Song . up:plays a rdf:Property ; rdfs:range up:Song .
up:Hardback a owl:NamedIndividual .
"""
PROFILE = """
:Book a owl:Class ; owl:equivalentClass up:Document ; owl:disjointWith :Agent .
:Agent a owl:Class ; skos:exactMatch up:Agent .
:Person a owl:Class ; rdfs:subClassOf :Agent ; owl:equivalentClass up:Person ; owl:disjointWith :Body .
:Body a owl:Class ; rdfs:subClassOf :Agent ; skos:exactMatch up:Group ; skos:narrowMatch up:Ensemble .
:Fair a owl:Class ; rdfs:subClassOf up:Event .
:Atlas a owl:Class ; rdfs:subClassOf :Book , up:Image . :Portrait a owl:Class ; rdfs:subClassOf :Person , up:Image .
:Critique a owl:Class ; skos:closeMatch up:Review .
:Tune a owl:Class ; owl:disjointWith :Take ; skos:broadMatch up:Song .
:Take a owl:Class ; skos:broadMatch up:Song .
:HymnTune a owl:Class ; rdfs:subClassOf :Tune ; skos:broadMatch up:Hymn .
:HymnTake a owl:Class ; rdfs:subClassOf :Take ; skos:broadMatch up:Hymn .
:takeOf a owl:ObjectProperty ; rdfs:domain :Take ; rdfs:range :Tune ; owl:inverseOf :hasTake .
:hasTake a owl:ObjectProperty .
:title a owl:DatatypeProperty ; owl:equivalentProperty up:title .
:shortTitle a owl:DatatypeProperty ; rdfs:subPropertyOf :title .
:description a owl:DatatypeProperty ; skos:narrowMatch up:abstract .
:author a owl:ObjectProperty ; rdfs:domain :Book ; rdfs:range :Person ; rdfs:subPropertyOf up:creator .
:issuer a owl:ObjectProperty ; rdfs:domain :Book ; rdfs:range :Body ; rdfs:subPropertyOf up:creator .
:born a owl:DatatypeProperty ; rdfs:domain :Person ; rdfs:range xsd:date ; skos:broadMatch up:date .
:issued a owl:DatatypeProperty ; rdfs:domain :Book ; skos:broadMatch up:date .
:pages a owl:DatatypeProperty ; rdfs:domain :Book ; rdfs:range xsd:positiveInteger ; skos:exactMatch up:pages .
:nickname a owl:DatatypeProperty , owl:FunctionalProperty ; rdfs:domain :Person ; skos:exactMatch up:nickname .
:topic a owl:ObjectProperty ; skos:closeMatch up:about .
:link a owl:ObjectProperty ; skos:relatedMatch up:seeAlso .
:note a owl:DatatypeProperty ; skos:exactMatch up:remark .
:summary a owl:DatatypeProperty ; skos:closeMatch up:gist .
:binding a owl:ObjectProperty ; skos:exactMatch up:format .
:former a owl:DatatypeProperty ; owl:deprecated true ; skos:exactMatch up:old .
:key a owl:DatatypeProperty ; rdfs:domain :Tune ; skos:exactMatch up:key .
:tempo a owl:DatatypeProperty ; rdfs:domain :Take ; skos:exactMatch up:tempo .
:sungIn a owl:DatatypeProperty ; rdfs:domain :Take ; skos:broadMatch up:language .
:language a owl:DatatypeProperty ; skos:broadMatch up:language .
:quotes a owl:ObjectProperty ; rdfs:range :Tune ; skos:exactMatch up:quotes .
:plays a owl:ObjectProperty ; rdfs:range :Take ; skos:exactMatch up:plays .
:shelf a owl:DatatypeProperty .
:Bound a owl:NamedIndividual ; owl:sameAs up:Hardback .
"""
TABLE = """
[translate.terms]
"up:gist" = "ex:summary"
"up:language" = ["ex:sungIn", "ex:language"]
"up:remark" = []

[[translate.split]]
class = "up:Song"
keeps = "ex:Tune"
default = "ex:Take"

[[translate.split.part]]
class = "ex:Take"
iri = "{iri}#take"
link = "ex:takeOf"
"""


def small_profile(folder, table=TABLE, more=""):
    """Its name is "ex", and that of the vocabulary "Up"."""
    return pinned_project(folder, PROFILE + more, {"up.ttl": UPSTREAM}, table)


def updates_of(folder):
    project = open_project(folder)
    ontology = load(project)
    tables = ProjectTables(project, ontology, cached_upstream(project, ontology.prefixes))
    files = dict(file for alike in translations(tables) for file in translation_updates(alike))
    return {name: content.decode() for name, content in files.items()}


def statements(quads):
    """Equal for graphs that say the same."""
    return set(canonical(Graph(triples_of(quads))).places)


def graph_of(*texts):
    return Graph(triples_of(ox.parse("".join(texts), ox.RdfFormat.TURTLE)))


def term_of(triple):
    return triple[2] if triple[1] == RDF.type else triple[1]


def literals(graph):
    return {value for _, _, value in graph.places if isinstance(value, Literal)}


def turtle(text):
    return statements(ox.parse(OPENING + text, ox.RdfFormat.TURTLE))


def written(stem):
    """The texts of a translation and its rest."""
    paths = (stem.with_name(stem.name + ending) for ending in (".ttl", ".rest.ttl"))
    return [path.read_text("utf-8") if path.exists() else "" for path in paths]


def store_with(text, syntax=ox.RdfFormat.TURTLE):
    store = ox.Store()
    store.load(text, syntax)
    return store


def assert_update_agrees(store, update, output, rest):
    """The expected texts go through a store too, since it rewrites some literals."""
    store.update(update)
    assert statements(store.quads_for_pattern(None, None, None, ox.DefaultGraph())) == statements(store_with(output))
    assert statements(store) == statements(store_with(output + rest))
    assert all(":rest:" in name.value for name in store.named_graphs())
