# moved
# ruff: noqa
from ontopress.formats.sheets.table import TableFile as TableFile
from ontopress.formats.sheets.table import read_table as read_table
from ontopress.formats.sheets.table import open_table as open_table
