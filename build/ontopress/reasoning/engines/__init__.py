"""The reasoners, and the process in which they run."""
