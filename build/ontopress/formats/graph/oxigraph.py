# moved
# ruff: noqa
from ontopress.formats.graph.document import NotRdf11Error as NotRdf11Error
from ontopress.formats.graph.document import triples_of as triples_of
