"""Records from one vocabulary into another, by the mappings and the `[translate]` table."""
