# moved
# ruff: noqa
from ontopress.formats.writing import unwritable as unwritable
