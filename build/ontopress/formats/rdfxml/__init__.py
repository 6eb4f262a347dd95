"""RDF/XML, and the guarded XML parser."""
