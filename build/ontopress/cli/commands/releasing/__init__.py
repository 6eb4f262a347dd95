"""Release and publish."""
