# moved
# ruff: noqa
from ontopress.formats.graph.document import RELATIVE_IRI as RELATIVE_IRI
from ontopress.formats.graph.document import _TRIAL_BASE as _TRIAL_BASE
from ontopress.formats.graph.document import read_with_base as read_with_base
from ontopress.formats.graph.document import _ontology_iri as _ontology_iri
