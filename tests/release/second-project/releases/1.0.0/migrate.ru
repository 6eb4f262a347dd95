# Moves data from the deprecated terms of loom 1.0.0 to their replacements (SPARQL 1.1 Update).
# It changes the default graph. For a named graph, put WITH <graph> before each DELETE.

# loom:Mat becomes loom:Rug.
DELETE { ?resource a <https://example.org/loom#Mat> }
INSERT { ?resource a <https://example.org/loom#Rug> }
WHERE { ?resource a <https://example.org/loom#Mat> }
