import os

import pytest

from support import BFFI, SHARED, run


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
