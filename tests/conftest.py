"""With ONTOPRESS_WITHOUT_POSIX=1 the tests and their subprocesses have no fork, fcntl or symbolic links."""

import functools
import importlib.util
import os
import runpy
import sys
import tempfile
from pathlib import Path

import pytest

# Before the package is imported, so that its imports meet the same lack.
if os.environ.get("ONTOPRESS_WITHOUT_POSIX"):
    _folder = Path(__file__).with_name("without_posix")
    runpy.run_path(str(_folder / "sitecustomize.py"))
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(_folder), os.environ.get("PYTHONPATH")]))

from support import BFFI, SHARED, run


def _can_link():
    with tempfile.TemporaryDirectory() as folder:
        try:
            Path(folder, "link").symlink_to("target")
        except OSError:
            return False
    return True


_FEATURES = {
    "fork": lambda: hasattr(os, "fork"),
    "fcntl": lambda: importlib.util.find_spec("fcntl") is not None,
    "symlinks": functools.cache(_can_link),
    "signals": lambda: os.name == "posix",
    "linux": lambda: sys.platform == "linux",
}


def pytest_configure(config):
    config.addinivalue_line("markers", f"needs(*features): the test is about these of {', '.join(_FEATURES)}")
    if os.environ.get("ONTOPRESS_WITHOUT_POSIX"):
        config.addinivalue_line("filterwarnings", "ignore:only soft file lock")


def pytest_collection_modifyitems(config, items):
    """A test of what the system lacks does not apply there. A skip would mean that it could not be run."""

    def applies(item):
        return all(_FEATURES[feature]() for mark in item.iter_markers("needs") for feature in mark.args)

    config.hook.pytest_deselected(items=[item for item in items if not applies(item)])
    items[:] = filter(applies, items)


@pytest.fixture(scope="session", autouse=True)
def _private_cache(tmp_path_factory):
    """No test sees the user's cache. This one never holds upstream copies."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ONTOPRESS_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("ONTOPRESS_DEBUG", "1")
        yield


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "data").is_dir():
        pytest.skip("the public data is not in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def upstream_cache(shared, tmp_path_factory):
    """A cache folder that holds bffi's upstream vocabularies."""
    folder = tmp_path_factory.mktemp("upstream-cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ONTOPRESS_CACHE", str(folder))
        result = run("fetch", "--project", BFFI, "--from", shared / "data/upstream")
    assert result.code == 0, result.err
    return folder


@pytest.fixture
def with_upstream(upstream_cache, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(upstream_cache))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"a skip is a failure under CI: {report.longrepr[2]}"
    return report
