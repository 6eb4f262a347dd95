# moved
# ruff: noqa
from ontopress.cli.reports.sarif import _SCHEMA as _SCHEMA
from ontopress.cli.reports.sarif import as_sarif as as_sarif
from ontopress.cli.reports.sarif import _message as _message
from ontopress.cli.reports.sarif import _rule as _rule
from ontopress.cli.reports.sarif import _result as _result
from ontopress.cli.reports.sarif import _fix as _fix
from ontopress.cli.reports.sarif import _artifact as _artifact
from ontopress.cli.reports.sarif import _location as _location
