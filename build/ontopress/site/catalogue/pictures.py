# moved
# ruff: noqa
from ontopress.site.project_files import header_pictures as header_pictures
