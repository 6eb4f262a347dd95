# moved
# ruff: noqa
from ontopress.formats.owl.functional_syntax import read_functional as read_functional
