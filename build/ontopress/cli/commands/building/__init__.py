"""Check and build."""
