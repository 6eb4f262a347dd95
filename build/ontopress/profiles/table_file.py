# moved
# ruff: noqa
from ontopress.profiles.tables import _KEYS as _KEYS
from ontopress.profiles.tables import _MOST_TITLE_ROWS as _MOST_TITLE_ROWS
from ontopress.profiles.tables import _NAMESPACE as _NAMESPACE
from ontopress.profiles.tables import _HEADERS as _HEADERS
from ontopress.profiles.tables import _ONLY_OF_ELEMENTS as _ONLY_OF_ELEMENTS
from ontopress.profiles.tables import NoProfileError as NoProfileError
from ontopress.profiles.tables import ProfileFile as ProfileFile
from ontopress.profiles.tables import is_profile as is_profile
from ontopress.profiles.tables import read_profile_file as read_profile_file
from ontopress.profiles.tables import _without_key as _without_key
from ontopress.profiles.tables import _prefixes as _prefixes
