# moved
# ruff: noqa
from ontopress.formats.owl.kinds import implied_kinds as implied_kinds
