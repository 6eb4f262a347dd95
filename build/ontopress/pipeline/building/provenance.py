# moved
# ruff: noqa
from ontopress.pipeline.building.assemble import described as described
from ontopress.pipeline.building.assemble import _inputs as _inputs
from ontopress.pipeline.building.assemble import _pin as _pin
