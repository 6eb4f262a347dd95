# moved
# ruff: noqa
from ontopress.profiles.vocabularies import _Found as _Found
from ontopress.profiles.vocabularies import Mention as Mention
from ontopress.profiles.vocabularies import Verification as Verification
from ontopress.profiles.vocabularies import _paths as _paths
from ontopress.profiles.vocabularies import _mentions as _mentions
