# moved
# ruff: noqa
from ontopress.model.findings import declaring as declaring
from ontopress.model.findings import with_iri as with_iri
