"""The commands that read instance data."""
