# moved
# ruff: noqa
from ontopress.site.project_files import linked_files as linked_files
