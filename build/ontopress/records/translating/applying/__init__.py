"""The compiled rules at work on one record."""
