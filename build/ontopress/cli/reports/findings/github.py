# moved
# ruff: noqa
from ontopress.cli.reports.check import _IN_MESSAGE as _IN_MESSAGE
from ontopress.cli.reports.check import _IN_PROPERTY as _IN_PROPERTY
from ontopress.cli.reports.check import as_annotations as as_annotations
from ontopress.cli.reports.check import _annotation as _annotation
from ontopress.cli.reports.check import _command as _command
