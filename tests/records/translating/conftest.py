import pytest

from support import run
from translating import OPENING, small_profile, written


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    return small_profile(tmp_path_factory.mktemp("profile"))


@pytest.fixture
def translate(profile, tmp_path):
    """Gives the texts of the output and the rest, and the report."""

    def translate(text, to="ex", project=profile):
        (tmp_path / "x.ttl").write_text(text if text.startswith("#") else OPENING + text, encoding="utf-8")
        arguments = ["--project", project, "--to", to, "--out", tmp_path / "out", "--format", "json"]
        result = run("translate", tmp_path / "x.ttl", *arguments)
        assert result.code == 0, result.err
        return *written(tmp_path / "out/x"), result.json

    return translate
