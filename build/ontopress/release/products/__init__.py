"""The files that a release offers to downstream tools, beside the ontology itself."""

from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.project.project import CATALOG_FILE, Project
from ontopress.release.products.catalog import import_catalog
from ontopress.release.products.context import jsonld_context
from ontopress.release.products.migration import migration
from ontopress.release.products.sssom import sssom_name, sssom_table
from ontopress.release.products.urn_table import urn_table


def products(project: Project, ontology: Ontology, edition: Edition) -> dict[str, bytes]:
    """Each file's content by name. None of them depends on what the cache holds."""
    url = project.settings.release.url
    texts = {
        sssom_name(ontology): sssom_table(ontology, edition, url, project.settings.upstream),
        "context.jsonld": jsonld_context(ontology),
        CATALOG_FILE: import_catalog(ontology, edition, url),
        "urn-mapping.xml": urn_table(ontology, url),
        "migrate.ru": migration(ontology, edition),
    }
    return {name: text.encode() for name, text in texts.items() if text is not None}
