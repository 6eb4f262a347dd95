"""The main job: examine, assemble, document."""
