"""What renaming or deprecating a term changes."""
