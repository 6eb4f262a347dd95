# moved
# ruff: noqa
from ontopress.formats.sheets.worksheets import RowTest as RowTest
from ontopress.formats.sheets.worksheets import Column as Column
from ontopress.formats.sheets.worksheets import Remarks as Remarks
from ontopress.formats.sheets.worksheets import id_headers as id_headers
from ontopress.formats.sheets.worksheets import Worksheet as Worksheet
