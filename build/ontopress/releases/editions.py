# moved
# ruff: noqa
from ontopress.pipeline.releasing.editions import Stamped as Stamped
from ontopress.pipeline.releasing.editions import stamp_build as stamp_build
from ontopress.pipeline.releasing.editions import stamp_release as stamp_release
from ontopress.pipeline.releasing.editions import _unarchived_edition as _unarchived_edition
from ontopress.pipeline.releasing.editions import _named as _named
from ontopress.pipeline.releasing.editions import _iri as _iri
from ontopress.pipeline.releasing.editions import _prior as _prior
from ontopress.pipeline.releasing.editions import _unsafe as _unsafe
from ontopress.pipeline.releasing.editions import _asks_for_another as _asks_for_another
from ontopress.pipeline.releasing.editions import _has_same_graph as _has_same_graph
from ontopress.pipeline.releasing.editions import _coming_version as _coming_version
