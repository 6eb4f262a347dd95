"""The command line."""

from ontopress.cli.app import main

__all__ = ["main"]
