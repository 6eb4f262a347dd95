"""Edits to source files that change only the lines that they must."""
