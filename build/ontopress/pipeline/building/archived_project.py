# moved
# ruff: noqa
from ontopress.pipeline.building.site_content import _KEPT_TABLES as _KEPT_TABLES
from ontopress.pipeline.building.site_content import _TABLE_KEYS as _TABLE_KEYS
from ontopress.pipeline.building.site_content import basis as basis
from ontopress.pipeline.building.site_content import site_inputs as site_inputs
from ontopress.pipeline.building.site_content import guarded_tables as guarded_tables
from ontopress.pipeline.building.site_content import portable_path as portable_path
from ontopress.pipeline.building.site_content import _archived_name as _archived_name
