"""The commands that write source files."""
