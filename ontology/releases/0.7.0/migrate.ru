# Moves data from the deprecated terms of bffi 0.7.0 to their replacements (SPARQL 1.1 Update).
# It changes the default graph. For a named graph, put WITH <graph> before each DELETE.

# Left alone: bffi:colorContentOfRepresentativeExpression, because it has no replacement.
# Left alone: bffi:latitude, because bffi:coordinates also replaces bffi:longitude, and their values could no longer be told apart.
# Left alone: bffi:longitude, because bffi:coordinates also replaces bffi:latitude, and their values could no longer be told apart.

# bffi:projection becomes bffi:cartographicProjection; a literal value stays, since bffi:cartographicProjection takes resources.
DELETE { ?resource <http://urn.fi/URN:NBN:fi:schema:bffi:projection> ?value }
INSERT { ?resource <http://urn.fi/URN:NBN:fi:schema:bffi:cartographicProjection> ?value }
WHERE { ?resource <http://urn.fi/URN:NBN:fi:schema:bffi:projection> ?value FILTER (!isLiteral(?value)) }
