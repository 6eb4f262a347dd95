# moved
# ruff: noqa
from ontopress.model.property_links import misuses as misuses
from ontopress.model.property_links import composed_keys as composed_keys
