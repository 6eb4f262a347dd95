# moved
# ruff: noqa
from ontopress.pipeline.building.assemble import Difference as Difference
from ontopress.pipeline.building.assemble import Remade as Remade
from ontopress.pipeline.building.assemble import compare_products as compare_products
from ontopress.pipeline.building.assemble import _difference as _difference
from ontopress.pipeline.building.assemble import _of_triples as _of_triples
from ontopress.pipeline.building.assemble import _of_lines as _of_lines
