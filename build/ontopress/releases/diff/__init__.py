"""What changed in meaning between two ontologies, and which version step that needs."""
