"""The compiled rules as a SPARQL update."""
