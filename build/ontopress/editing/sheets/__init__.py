"""Edits to the cells of CSV, TSV and xlsx files."""
