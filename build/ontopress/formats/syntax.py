# moved
# ruff: noqa
from ontopress.formats.reading import Syntax as Syntax
from ontopress.formats.reading import syntax_of as syntax_of
