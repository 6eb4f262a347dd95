# moved
# ruff: noqa
from ontopress.pipeline.building.new_findings import Topic as Topic
from ontopress.pipeline.building.new_findings import _LARGEST_PAIRED as _LARGEST_PAIRED
from ontopress.pipeline.building.new_findings import topics as topics
from ontopress.pipeline.building.new_findings import are_new as are_new
from ontopress.pipeline.building.new_findings import only_in as only_in
