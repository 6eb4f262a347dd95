"""Instance data: reading it in bulk, validating it and translating it."""
