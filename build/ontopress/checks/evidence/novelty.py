# moved
# ruff: noqa
from ontopress.pipeline.building.new_findings import Topic as Topic
from ontopress.pipeline.building.new_findings import _ABOUT_THE_TERM_ALONE as _ABOUT_THE_TERM_ALONE
from ontopress.pipeline.building.new_findings import _ABOUT_A_GROUP as _ABOUT_A_GROUP
from ontopress.pipeline.building.new_findings import _LARGEST_PAIRED as _LARGEST_PAIRED
from ontopress.pipeline.building.new_findings import _BY_LANGUAGE as _BY_LANGUAGE
from ontopress.pipeline.building.new_findings import topics as topics
from ontopress.pipeline.building.new_findings import are_new as are_new
from ontopress.pipeline.building.new_findings import only_in as only_in
