"""The pages of the element tables and application profiles."""
