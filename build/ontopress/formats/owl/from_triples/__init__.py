"""From triples to OWL constructs, for the writers (https://www.w3.org/TR/owl2-mapping-to-rdf/)."""
