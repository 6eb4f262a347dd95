# moved
# ruff: noqa
from ontopress.editing.draft import Draft

UNUSED_WAIVER = "unused-waiver"
remove_waivers = Draft.remove_waivers
