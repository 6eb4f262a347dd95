# moved
# ruff: noqa
from ontopress.editing.draft import MAX_PROVED_BYTES as MAX_PROVED_BYTES
from ontopress.editing.draft import LineEdit as LineEdit
from ontopress.editing.draft import line_edits as line_edits
