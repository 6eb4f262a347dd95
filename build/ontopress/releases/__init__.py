"""Versions: the stamp, the diff, the products, the archive and the web root."""
