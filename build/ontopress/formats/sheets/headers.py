# moved
# ruff: noqa
from ontopress.formats.sheets.cells import LANGUAGE_TAG as LANGUAGE_TAG
from ontopress.formats.sheets.cells import Holds as Holds
from ontopress.formats.sheets.cells import Field as Field
from ontopress.formats.sheets.cells import parse_header as parse_header
from ontopress.formats.sheets.cells import is_like_a_header as is_like_a_header
from ontopress.formats.sheets.cells import has_language as has_language
from ontopress.formats.sheets.cells import is_for_notes as is_for_notes
from ontopress.formats.sheets.cells import is_header_row as is_header_row
from ontopress.formats.sheets.cells import ways_out as ways_out
