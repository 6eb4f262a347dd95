# moved
# ruff: noqa
from ontopress.formats.owl.kinds import Kind as Kind
from ontopress.formats.owl.kinds import OWL_PROPERTY_KINDS as OWL_PROPERTY_KINDS
from ontopress.formats.owl.kinds import DECLARATIONS as DECLARATIONS
from ontopress.formats.owl.kinds import BUILT_IN_KINDS as BUILT_IN_KINDS
from ontopress.formats.owl.kinds import built_in_kind as built_in_kind
from ontopress.formats.owl.kinds import declared_kinds as declared_kinds
from ontopress.formats.owl.kinds import Roles as Roles
