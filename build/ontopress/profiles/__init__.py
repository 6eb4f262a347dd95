"""Cataloguing profiles: element tables, SHACL shapes and record validation."""
