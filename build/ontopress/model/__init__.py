"""One read-only view of terms, class expressions, axioms and mappings, shared by every stage."""
