# moved
# ruff: noqa
from ontopress.formats.sheets.term_names import TermNames as TermNames
from ontopress.formats.sheets.term_names import shortened as shortened
