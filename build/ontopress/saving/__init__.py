"""Writing aside and moving into place, so that a failed run changes nothing."""
