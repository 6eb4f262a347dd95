"""The commands that work on the archive."""
