# moved
# ruff: noqa
from ontopress.cli.reports.check import show_report as show_report
