"""What the reasoner is given, HermiT itself, and explanations."""
