import pytest

from ontopress.releases import versions
from ontopress.releases.versions import Step


@pytest.mark.parametrize(
    ("last", "change", "expected"),
    [
        ("1.2.3", Step.MAJOR, "2.0.0"),
        ("1.2.3", Step.MINOR, "1.3.0"),
        ("1.2.3", Step.PATCH, "1.2.4"),
        ("1.2.3", Step.NONE, "1.2.4"),
        ("0.9.1", Step.MAJOR, "0.10.0"),
        ("0.9.1", Step.MINOR, "0.10.0"),
        ("30.0", Step.MINOR, "30.1.0"),
        ("3", Step.PATCH, "4"),
        ("2.0.0-rc.1", Step.MAJOR, "2.0.0"),
        ("2.1.0-rc.1", Step.MINOR, "2.1.0"),
        ("2.1.0-rc.1", Step.MAJOR, "3.0.0"),
    ],
)
def test_the_next_version_is_the_lowest_with_a_large_enough_step(last, change, expected):
    assert versions.next_version(last, change) == expected
    assert versions.step_taken(last, expected) >= versions.step_needed(change, last)


def test_versions_are_ordered_by_number():
    ordered = ["0.9.0", "0.10.0", "1.0.0-alpha", "1.0.0-rc.2", "1.0.0-rc.10", "1.0.0"]
    assert sorted(set(ordered), key=versions.order) == ordered


def test_dates_are_ordered_by_the_calendar():
    ordered = ["2024-12", "2024-12-31", "20250101", "2025.02.01", "2025-03-01", "2025-03-01.2", "2025-03-01.10"]
    assert sorted(set(ordered), key=versions.order) == ordered
    assert not any(map(versions.is_releasable, ["2025-02-30", "2025-13", "2025-3-1", "2025-03.01"]))


@pytest.mark.parametrize(
    ("text", "version"),
    [("Version 2.1", "2.1"), ("v1.0.0", "1.0.0"), ("Release 2025-03-01", "2025-03-01"), ("very new", "very new")],
)
def test_the_words_around_a_version_are_dropped(text, version):
    assert versions.plain(text) == version


@pytest.mark.parametrize("version", ["", "..", "../1.0.0", "1.0/0", "1 0", "1.0.0\n", "-1", "1.0.", "1#2", "١.٠.٠"])
def test_unsafe_versions(version):
    assert not versions.is_safe(version)
    assert not versions.is_releasable(version)
