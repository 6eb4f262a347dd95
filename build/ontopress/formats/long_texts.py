# moved
# ruff: noqa
from ontopress.formats.graph.statement_order import _BLOCKS_IN_A_PIECE as _BLOCKS_IN_A_PIECE
from ontopress.formats.graph.statement_order import Remembered as Remembered
from ontopress.formats.graph.statement_order import joined_in_pieces as joined_in_pieces
