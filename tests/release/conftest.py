import pytest

from releasing import LATER, Maintainer


@pytest.fixture
def maintainer(tmp_path):
    return Maintainer(tmp_path / "project")


@pytest.fixture(scope="session")
def _released(tmp_path_factory):
    maintainer = Maintainer(tmp_path_factory.mktemp("released") / "project")
    maintainer.released("1.0.0", "2024-01-01")
    return maintainer


@pytest.fixture
def released(_released, tmp_path):
    """A project with the release 1.0.0, and its sources as they were then."""
    return _released.copy(tmp_path / "project")


@pytest.fixture(scope="session")
def history(_released, tmp_path_factory):
    """A project after four releases: the first, and then add, deprecate and remove. Not to be changed."""
    maintainer = _released.copy(tmp_path_factory.mktemp("history") / "project")
    maintainer.write("release-notes/1.1.0.en.md", "Maps *arrive*.\n")
    maintainer.write("release-notes/1.1.0.fi.md", "Kartat tulevat.\n")
    for version, date, body in LATER:
        maintainer.edit(body)
        maintainer.released(version, date)
    return maintainer
