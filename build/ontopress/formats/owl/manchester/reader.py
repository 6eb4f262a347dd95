# moved
# ruff: noqa
from ontopress.formats.owl.manchester_reader import read_manchester as read_manchester
