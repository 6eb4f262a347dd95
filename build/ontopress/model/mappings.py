# moved
# ruff: noqa
from ontopress.model.habits import Relation as Relation
from ontopress.model.habits import STANDARD_MAPPING_PREDICATES as STANDARD_MAPPING_PREDICATES
from ontopress.model.habits import SAME as SAME
from ontopress.model.habits import CONVERSES as CONVERSES
from ontopress.model.ontology import TermMapping as TermMapping
