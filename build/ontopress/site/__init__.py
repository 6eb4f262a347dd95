"""The documentation site of an ontology: its pages and the MkDocs theme."""
