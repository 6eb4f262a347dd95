"""OWL functional syntax."""
