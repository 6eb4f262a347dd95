# Moves data from the deprecated terms of kiln 1.0.0 to their replacements (SPARQL 1.1 Update).
# No term is deprecated.

INSERT DATA { }
