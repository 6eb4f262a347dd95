# moved
# ruff: noqa
from ontopress.formats.sheets.table import SHEET_ENDINGS as SHEET_ENDINGS
from ontopress.formats.sheets.table import ZIP as ZIP
from ontopress.formats.sheets.table import COMPOUND_FILE as COMPOUND_FILE
from ontopress.formats.sheets.table import is_sheet as is_sheet
