"""The documentation site of an ontology: one model of its pages, drawn as HTML or as Markdown."""
