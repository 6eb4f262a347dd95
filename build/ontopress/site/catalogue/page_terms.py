# moved
# ruff: noqa
from ontopress.site.catalogue.term_index import published_version as published_version
