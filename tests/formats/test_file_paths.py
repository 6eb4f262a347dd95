"""The rules of Windows, tried on any system through ntpath."""

import ntpath
import types
from pathlib import PureWindowsPath

import pytest

from ontopress.formats import file_paths
from ontopress.saving.folders import is_mount


@pytest.fixture
def _on_windows(monkeypatch):
    monkeypatch.setattr(file_paths, "os", types.SimpleNamespace(path=ntpath, sep="\\"))


@pytest.mark.parametrize("name", ["con", "AUX.ttl", "nul.tar.gz", "COM1", "lpt²", "a.", "a ", "a:b", "a?", "ä" * 101])
def test_a_name_that_some_system_refuses(name):
    assert file_paths.name_fault(name)


@pytest.mark.parametrize("name", ["conser", "aux-terms.ttl", "com10", "a.con", ".nojekyll", "Ääni 1.0"])
def test_an_ordinary_name(name):
    assert file_paths.name_fault(name) is None


@pytest.mark.usefixtures("_on_windows")
@pytest.mark.parametrize(("path", "way"), [(r"c:\p\m\a.ttl", "m/a.ttl"), (r"C:\a", "../a"), (r"D:\x\..\a", "D:/a")])
def test_the_way_to_a_file_on_any_drive(path, way):
    assert file_paths.path_from(PureWindowsPath("C:/p"), PureWindowsPath(path)) == way


@pytest.mark.usefixtures("_on_windows")
def test_files_on_several_drives_have_the_folder_of_the_first_drive():
    files = list(map(PureWindowsPath, ["C:/p/a/1.ttl", "D:/q/2.ttl", "c:/p/b/3.ttl", "//server/share/4.ttl"]))
    assert str(file_paths.common_folder(files)) == "C:\\p"


def test_an_ordinary_folder_is_no_mount_and_the_root_is(tmp_path):
    assert (is_mount(tmp_path), is_mount(tmp_path.parents[-1])) == (False, True)
