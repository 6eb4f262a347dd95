"""A small ontology with an element table, for the tests of profiles, shapes and records."""

import os

from support import EX, PREFIXES, run, write_project

SETTINGS = f'[ontology]\nname = "lib"\nnamespaces = ["{EX}"]\n[prefixes]\no = "{EX}"\next = "https://ext.example/"\n'
ONTOLOGY = """
:Work a owl:Class ; owl:disjointWith :Edition . :Novel a owl:Class ; rdfs:subClassOf :Work .
:Edition a owl:Class . :Print a owl:Class ; rdfs:subClassOf :Edition .
:Title a owl:Class . :VariantTitle a owl:Class ; rdfs:subClassOf :Title .
:Agent a owl:Class ; owl:equivalentClass <https://ext.example/Agent> .
:Person a owl:Class ; rdfs:subClassOf :Agent . :Body a owl:Class ; rdfs:subClassOf :Agent .
:Family a owl:Class . [] a owl:AllDisjointClasses ; owl:members (:Person :Body :Family) .
:Author a owl:Class ; owl:equivalentClass [ owl:intersectionOf (:Person
    [ a owl:Restriction ; owl:onProperty :wrote ; owl:someValuesFrom :Work ]) ] .
:Resource a owl:Class ; owl:equivalentClass [ owl:unionOf (:Work :Edition) ] .
:Book a owl:Class ; owl:deprecated true ; dct:isReplacedBy :Print .
:title a owl:ObjectProperty ; rdfs:domain [ owl:unionOf (:Work :Edition) ] ; rdfs:range :Title .
:coverTitle a owl:ObjectProperty ; rdfs:subPropertyOf :title .
:mainTitle a owl:DatatypeProperty ; rdfs:domain :Title ; rdfs:range rdfs:Literal .
:editionOf a owl:ObjectProperty ; rdfs:domain :Edition ; rdfs:range :Work .
:hasEdition a owl:ObjectProperty ; owl:inverseOf :editionOf .
:related a owl:ObjectProperty ; rdfs:domain :Resource ; rdfs:range rdfs:Resource .
:creator a owl:ObjectProperty ; rdfs:domain :Work ; rdfs:range <https://ext.example/Agent> .
:wrote a owl:ObjectProperty ; rdfs:domain :Author .
:pages a owl:DatatypeProperty ; rdfs:domain :Edition ; rdfs:range xsd:positiveInteger .
:issued a owl:DatatypeProperty ; rdfs:range xsd:date .
:code a rdf:Property ; rdfs:range xsd:string .
:name a owl:DatatypeProperty ; owl:deprecated true ; dct:isReplacedBy :mainTitle .
"""
TABLE = """element,reference,requirement,condition,path,except,attribute type
Title proper,2.3,required,,o:Edition > o:title > o:Title > o:mainTitle,o:VariantTitle,label
Extent,3.4,conditional,it is complete,o:Print > o:pages,,quantity
Date,2.8,optional,,o:Edition > o:issued,,
Creator,19.2,required,,o:Work > o:creator > o:Agent | o:Novel > o:related > o:Person,,role
Frequency,2.14,required,,,,
"""


def write_library(folder, table=TABLE, settings=""):
    write_project(folder, ONTOLOGY, SETTINGS + settings)
    (folder / "profiles").mkdir(exist_ok=True)
    (folder / "profiles/core.csv").write_text(table, encoding="utf-8")
    return folder


def write_record(path, body):
    """The body starts on line 2."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(
        f"@prefix r: <https://example.org/r/> . @prefix ext: <https://ext.example/> . {PREFIXES}{body}\n", "utf-8"
    )
    return path


def validate(project, *arguments):
    return run("validate", "--project", project, "--format", "json", *arguments)


def crash_at_some(record):
    """A job for a worker, which can import this module but no test's."""
    return os._exit(1) if record.name in ("7", "8", "260") else len(record.content)
