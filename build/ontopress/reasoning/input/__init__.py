"""What a reasoner is given."""
