# moved
# ruff: noqa
from ontopress.formats.sheets.rows import NOT_CALCULATED as NOT_CALCULATED
from ontopress.formats.sheets.rows import MAX_CELL_CHARACTERS as MAX_CELL_CHARACTERS
from ontopress.formats.sheets.rows import UNWRITABLE as UNWRITABLE
from ontopress.formats.sheets.rows import Row as Row
from ontopress.formats.sheets.rows import clean as clean
from ontopress.formats.sheets.rows import fits_workbook as fits_workbook
from ontopress.formats.sheets.rows import fold as fold
from ontopress.formats.sheets.rows import column_letters as column_letters
