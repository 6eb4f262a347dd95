"""The published web root: where each version stands, and how a client gets the form that it asks for."""
