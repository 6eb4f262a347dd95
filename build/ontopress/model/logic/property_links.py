# moved
# ruff: noqa
from ontopress.model.property_links import directed as directed
from ontopress.model.property_links import flipped as flipped
from ontopress.model.property_links import stated_parents as stated_parents
from ontopress.model.property_links import inverses as inverses
from ontopress.model.property_links import undirected_parents as undirected_parents
from ontopress.model.property_links import chain_links as chain_links
from ontopress.model.property_links import irregular_chains as irregular_chains
from ontopress.model.property_links import unfolded_size as unfolded_size
