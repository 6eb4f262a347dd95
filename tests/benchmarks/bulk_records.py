"""Real-sized records in any number, and the yardstick: rdflib parsing each and writing it as Turtle.

python bulk_records.py RECORDS OUT
"""

import hashlib
import logging
import re
import sys
from itertools import chain, cycle, islice
from pathlib import Path

import pyoxigraph as ox

_OWN_RESOURCE = re.compile(rb"(id\.loc\.gov/resources/\w+/|sinopia\.io/resource/)")
_IN_A_FOLDER = 1000
_IN_AN_RDA_RECORD = 16
_PREFIXES = """@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix own: <urn:own:> . @prefix up: <urn:up:> .
"""
_SETTINGS = """[ontology]
name = "own"
sources = ["own.ttl"]
namespaces = ["urn:own:"]
[prefixes]
up = "urn:up:"
[[upstream]]
name = "Up"
namespaces = ["urn:up:"]
files = [{{ path = "imports/up.ttl", sha256 = "{sha256}" }}]
"""


def write_records(source, folder, count):
    """The records under `source` in turn, each time with other IRIs, a thousand to a folder."""
    contents = [path.read_bytes() for path in sorted(Path(source).rglob("*.rdf"))]
    for number, content in enumerate(islice(cycle(contents), count)):
        path = Path(folder, f"{number // _IN_A_FOLDER:03}", f"{number:06}.rdf")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_OWN_RESOURCE.sub(rb"\g<1>%d-" % number, content))
    return Path(folder)


def write_rda_records(source, folder, count):
    """Each has sixteen of the descriptions under `source`, which makes it as large as a BIBFRAME record."""
    stores = [
        ox.parse(path=path, format=ox.RdfFormat.RDF_XML, rename_blank_nodes=True)
        for path in sorted(Path(source).glob("*/*"))
    ]
    descriptions = list(map(list, stores))
    (Path(folder) / "sources").mkdir(parents=True)
    for number in range(share := len(descriptions) // _IN_AN_RDA_RECORD):
        triples = chain.from_iterable(descriptions[number::share])
        ox.serialize(triples, Path(folder, "sources", f"{number}.rdf"), ox.RdfFormat.RDF_XML)
    return write_records(Path(folder, "sources"), Path(folder, "records"), count)


def write_crosswalk_project(folder, rows):
    """A project with so many rows, half of them roles of one path. Gives its folder, and a record that uses each."""
    numbers = range(rows)
    far = _PREFIXES + "up:Thing a owl:Class .\n" + "".join(f"up:p{n} a owl:ObjectProperty .\n" for n in numbers)
    own = _PREFIXES + "<urn:own:> a owl:Ontology . own:Thing a owl:Class ; owl:equivalentClass up:Thing .\n"
    own += "own:Node a owl:Class . own:value a owl:ObjectProperty . own:role a owl:ObjectProperty .\n"
    own += "".join(f"own:p{n} a owl:ObjectProperty ; rdfs:range own:Node .\n" for n in numbers)
    table = "property,path,fixed\n" + "".join(
        f"up:p{n},own:Thing > own:p{n if n % 2 else 0} > own:Node > own:value,own:role = <urn:role:{n}>\n"
        for n in numbers
    )
    settings = _SETTINGS.format(sha256=hashlib.sha256(far.encode()).hexdigest())
    record = _PREFIXES + "<urn:x> a up:Thing" + "".join(f" ; up:p{n} <urn:y>" for n in numbers) + " ."
    files = {
        "imports/up.ttl": far,
        "own.ttl": own,
        "crosswalks/up.csv": table,
        "ontopress.toml": settings,
        "x.ttl": record,
    }
    for name, text in files.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_bytes(text.encode())
    return Path(folder), Path(folder, "x.ttl")


def rdflib_command(records, out):
    return [sys.executable, __file__, records, out]


def _parse_and_write(records, out):
    import rdflib

    logging.disable()
    out.mkdir(parents=True, exist_ok=True)
    for path in sorted(records.rglob("*.rdf")):
        graph = rdflib.Graph().parse(path, format="xml")
        try:
            graph.serialize(out / f"{path.stem}.ttl", format="turtle")
        except Exception as error:
            # One of the Library of Congress's records has an IRI with quotation marks.
            if "valid URI" not in str(error):
                raise


if __name__ == "__main__":
    _parse_and_write(*map(Path, sys.argv[1:]))
