# moved
# ruff: noqa
from ontopress.formats.sheets.rows import Block as Block
from ontopress.formats.sheets.table import read_blocks as read_blocks
from ontopress.formats.sheets.rows import split_at_headers as split_at_headers
