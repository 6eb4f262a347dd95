import shutil

import pytest

from ontopress.pipeline.building import product_files
from releasing import BFFI_0_7_0, FIRST, MAP, SETTINGS, bffi_as_released, manifest
from support import BFFI, run, snapshot


def remade(maintainer, out):
    return maintainer.run("build", "--remake", "--no-docs", "--out", out)


def test_products_come_out_as_archived(released, tmp_path):
    result = remade(released, tmp_path / "out")
    assert (result.code, "products as archived, byte for byte\n" in result.out) == (0, True)


def test_other_bytes_are_told_and_are_no_error(released, tmp_path):
    released.write("ontopress.toml", SETTINGS.replace("[prefixes]", '[prefixes]\nterms = "http://purl.org/dc/terms/"'))
    result = remade(released, tmp_path / "out")
    told = " ".join(result.out.split())
    assert result.code == 0
    assert "o.ttl the same triples, written otherwise" in told
    assert "context.jsonld other text from line" in told
    assert " o.nt " not in told
    assert "terms:issued" in (tmp_path / "out/o.ttl").read_text("utf-8")


def test_other_triples_are_an_error_and_nothing_is_written(released, tmp_path, monkeypatch):
    """As if a later ontopress wrote other shapes."""
    before, shapes_file = snapshot(released.built(tmp_path / "out")), product_files.shapes_file
    monkeypatch.setattr(
        product_files,
        "shapes_file",
        lambda *arguments: {name: text + b"<urn:a> <urn:b> 1 ." for name, text in shapes_file(*arguments).items()},
    )
    result = remade(released, tmp_path / "out")
    assert (result.code, snapshot(tmp_path / "out")) == (1, before)
    assert 'o.shapes.ttl error: other triples: 1 added, 0 removed + <urn:a> <urn:b> "1"' in " ".join(result.out.split())


def test_a_development_version_has_nothing_to_compare_with(released, tmp_path):
    released.edit(FIRST + MAP)
    result = remade(released, tmp_path / "out")
    assert (result.code, "nothing to compare with" in result.out) == (0, True)


@pytest.mark.parametrize("is_cached", [False, True])
def test_bffi_is_remade_with_the_triples_of_its_archive(request, tmp_path, is_cached):
    if is_cached:
        request.getfixturevalue("with_upstream")
    result = run("build", "--remake", "--no-docs", "--project", BFFI, "--out", tmp_path / "out")
    assert result.code == 0, result.out[-2000:]


def test_a_release_from_before_translations_gets_them_beside_its_products(tmp_path):
    root = bffi_as_released(tmp_path / "bffi")
    shutil.copytree(BFFI_0_7_0, root / "releases/0.7.0")
    shutil.copytree(BFFI_0_7_0 / "site-inputs/profiles", root / "profiles")
    with (root / "ontopress.toml").open("a", encoding="utf-8") as settings:
        settings.write('\n[translate]\ntogether = [["BIBFRAME", "BFLC"]]\n')
    assert run("build", "--no-docs", "--project", root, "--out", tmp_path / "out").code == 0
    assert manifest(tmp_path / "out")["version"] == "0.7.0"
    assert "translate-to-bffi.ru" in manifest(tmp_path / "out")["files"]
