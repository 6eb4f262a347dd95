# moved
# ruff: noqa
from ontopress.formats.owl.axiom_reader import LOOSE_PARTS as LOOSE_PARTS
from ontopress.formats.owl.axiom_reader import check_part as check_part
