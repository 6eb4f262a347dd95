"""The pages that list many terms."""
