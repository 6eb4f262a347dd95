import pytest

from ontopress.model.history import Edition
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.releases.products import products
from releasing import bffi_as_released
from support import write_project


def products_of(folder, edition):
    project = open_project(folder)
    return {name: content.decode() for name, content in products(project, load(project), edition).items()}


@pytest.fixture(scope="session")
def bffi_products(tmp_path_factory):
    folder = bffi_as_released(tmp_path_factory.mktemp("bffi"))
    settings = (folder / "ontopress.toml").read_text("utf-8")
    by_hand = '[release]\nmigrate-by-hand = ["bffi:latitude", "bffi:longitude"]\n'
    (folder / "ontopress.toml").write_text(settings.replace("[release]\n", by_hand), "utf-8")
    return products_of(
        folder,
        Edition("0.7.0", "http://schema.finto.fi/bffi/0-7-0/", "2024-09-16"),
    )


@pytest.fixture
def make(tmp_path):
    """The products of a small ontology named o."""
    return lambda body, settings="", **edition: products_of(
        write_project(tmp_path / "project", body, settings), Edition(**edition)
    )
