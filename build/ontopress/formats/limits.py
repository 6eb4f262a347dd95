"""How much input is accepted. Each limit is far above any real ontology; docs/reference/limits.md lists them."""

MAX_FILE_BYTES = 256 * 1024 * 1024
MAX_NESTING = 100
MAX_ENTITY_CHARACTERS = 64 * 1024
MAX_EXPANDED_CHARACTERS = 64 * 1024 * 1024
MAX_UNPACKED_BYTES = 256 * 1024 * 1024
MAX_BLANK_NODE_STEPS = 2_000_000
MAX_WORKSHEET_CELLS = 20_000_000
