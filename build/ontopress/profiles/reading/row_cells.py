# moved
# ruff: noqa
from ontopress.profiles.element_table import RowCells as RowCells
from ontopress.profiles.element_table import repeated_columns as repeated_columns
from ontopress.profiles.element_table import letters_of as letters_of
from ontopress.profiles.element_table import slip_for as slip_for
from ontopress.profiles.element_table import _shortenings as _shortenings
