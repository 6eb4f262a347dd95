import pytest

from ontopress.model.history import Edition
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.release.products import products
from releasing import bffi_as_released
from support import write_project


def products_of(folder, edition):
    project = open_project(folder)
    return {name: content.decode() for name, content in products(project, load(project), edition).items()}


@pytest.fixture(scope="session")
def bffi_products(tmp_path_factory):
    return products_of(
        bffi_as_released(tmp_path_factory.mktemp("bffi")),
        Edition("0.7.0", "http://schema.finto.fi/bffi/0-7-0/", "2024-09-16"),
    )


@pytest.fixture
def make(tmp_path):
    """The products of a small ontology named o."""
    return lambda body, settings="", **edition: products_of(
        write_project(tmp_path / "project", body, settings), Edition(**edition)
    )
