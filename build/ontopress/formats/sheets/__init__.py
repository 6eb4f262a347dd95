"""Sheets as sources and as exports."""
