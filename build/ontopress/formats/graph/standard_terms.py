# moved
# ruff: noqa
from ontopress.formats.graph.names import _DUBLIN_CORE as _DUBLIN_CORE
from ontopress.formats.graph.names import _FACETS as _FACETS
from ontopress.formats.graph.names import FACETS as FACETS
from ontopress.formats.graph.names import _NAMES as _NAMES
from ontopress.formats.graph.names import NAMES as NAMES
