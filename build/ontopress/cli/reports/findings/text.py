# moved
# ruff: noqa
from ontopress.cli.reports.check import SHOWN_PER_RULE as SHOWN_PER_RULE
from ontopress.cli.reports.check import _SHOWN_IF_NEW as _SHOWN_IF_NEW
from ontopress.cli.reports.check import _COLOURS as _COLOURS
from ontopress.cli.reports.check import as_text as as_text
from ontopress.cli.reports.check import _blocks as _blocks
from ontopress.cli.reports.check import _group as _group
from ontopress.cli.reports.check import finding_lines as finding_lines
from ontopress.cli.reports.check import more_line as more_line
from ontopress.cli.reports.check import ending as ending
from ontopress.cli.reports.check import _command as _command
