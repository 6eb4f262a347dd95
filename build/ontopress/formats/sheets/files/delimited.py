# moved
# ruff: noqa
from ontopress.formats.sheets.table import DECLARED_DELIMITER as DECLARED_DELIMITER
from ontopress.formats.sheets.table import write_delimited as write_delimited
from ontopress.formats.sheets.table import survives_guard as survives_guard
from ontopress.formats.sheets.table import formula_safe as formula_safe
