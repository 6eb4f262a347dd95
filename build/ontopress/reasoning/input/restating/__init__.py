"""The same axioms in other words, which an engine takes more quickly, or rightly."""
