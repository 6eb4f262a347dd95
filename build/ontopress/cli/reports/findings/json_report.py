# moved
# ruff: noqa
from ontopress.cli.reports.check import as_json as as_json
from ontopress.cli.reports.check import _finding as _finding
from ontopress.cli.reports.check import _place as _place
