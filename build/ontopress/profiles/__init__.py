"""Cataloguing profiles: element tables and SHACL shapes."""
