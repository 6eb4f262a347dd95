# moved
# ruff: noqa
from ontopress.profiles.constraints import _INTEGERS as _INTEGERS
from ontopress.profiles.constraints import _DECIMALS as _DECIMALS
from ontopress.profiles.constraints import _STRINGS as _STRINGS
from ontopress.profiles.constraints import _FAMILIES as _FAMILIES
from ontopress.profiles.constraints import SIGNS as SIGNS
from ontopress.profiles.constraints import is_judged as is_judged
from ontopress.profiles.constraints import family_of as family_of
from ontopress.profiles.constraints import datatype_of as datatype_of
from ontopress.profiles.constraints import is_plain as is_plain
