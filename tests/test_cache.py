import os

from ontopress.cache import recall, remember


def test_only_the_newest_results_are_kept(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path))
    for number in range(205):
        remember(f"key{number}", number)
        os.utime(tmp_path / f"results/key{number}", (number, number))
    assert [recall(f"key{number}") for number in (0, 4, 5, 204)] == [None, None, 5, 204]
