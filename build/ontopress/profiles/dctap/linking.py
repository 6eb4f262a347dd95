# moved
# ruff: noqa
from ontopress.profiles.dctap.reader import linked as linked
from ontopress.profiles.dctap.reader import with_sub_classes as with_sub_classes
from ontopress.profiles.dctap.reader import kinship as kinship
from ontopress.profiles.dctap.reader import _value_shapes as _value_shapes
from ontopress.profiles.dctap.reader import _Linker as _Linker
