"""Real-sized records in any number, and the yardstick: rdflib parsing each and writing it as Turtle.

python bulk_records.py RECORDS OUT
"""

import logging
import re
import sys
from itertools import cycle, islice
from pathlib import Path

_OWN_RESOURCE = re.compile(rb"(id\.loc\.gov/resources/\w+/)")
_IN_A_FOLDER = 1000


def write_records(source, folder, count):
    """The records under `source` in turn, each time with other IRIs, a thousand to a folder."""
    contents = [path.read_bytes() for path in sorted(Path(source).rglob("*.rdf"))]
    for number, content in enumerate(islice(cycle(contents), count)):
        path = Path(folder, f"{number // _IN_A_FOLDER:03}", f"{number:06}.rdf")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_OWN_RESOURCE.sub(rb"\g<1>%d-" % number, content))
    return Path(folder)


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
