"""Puts newly pinned files where they live, and the pins in the project file, all or nothing."""

from pathlib import Path

from ontopress.cache import checksum
from ontopress.editing.file_changes import FileChanges
from ontopress.errors import OntopressError
from ontopress.formats.file_paths import name_fault
from ontopress.formats.reading import plain_name
from ontopress.project.guesses import file_name
from ontopress.project.project import IMPORTS_FOLDER, Project
from ontopress.project.settings import PinnedFile, UpstreamSettings
from ontopress.saving.files import replace_file
from ontopress.upstream.newcomers import Newcomer
from ontopress.upstream.pin_entries import with_pins
from ontopress.upstream.pins import Copy


class Placing:
    """Nothing is written before `apply`."""

    def __init__(self, project: Project) -> None:
        if project.file is None:
            raise OntopressError("only a project can have pins", mend="start one with `ontopress init`")
        self._project, self._file = project, project.file
        self._downloads: dict[Path, bytes] = {}
        self.changes = FileChanges()

    def place(self, newcomer: Newcomer, old: UpstreamSettings | None = None) -> PinnedFile:
        """A download goes to the cache, and a local file into imports/."""
        if not newcomer.url:
            return self.keep(newcomer.path.name, newcomer.content, old)
        copy = Copy.of(newcomer.pinned_file, old is not None and old.columns is not None)
        self._downloads[copy.path] = newcomer.content
        return newcomer.pinned_file

    def keep(self, name: str, content: bytes, old: UpstreamSettings | None) -> PinnedFile:
        """It replaces only a file of the `old` pin; beside any other it gets a name of its own."""
        replaceable = [self._project.root / file.path for file in (old.files if old else ()) if file.path]
        stem = plain_name(Path(name)).stem
        path = self._project.root / IMPORTS_FOLDER / (file_name(stem) + name.removeprefix(stem))
        is_taken = path in self.changes.paths or (path.exists() and path not in replaceable)
        if name_fault(path.name) or (is_taken and self.changes.read(path) != content):
            path = path.with_name(f"{checksum(content)[:8]}-{path.name[-80:]}")
        self.changes.put(path, content)
        return PinnedFile(checksum(content), path=self._project.relative(path))

    def record(self, pins: list[UpstreamSettings]) -> None:
        """Copies in imports/ that no pin names any more are removed, unless somebody has edited them."""
        project, names = self._project, {pin.name for pin in pins}
        staying = [*pins, *(pin for pin in project.settings.upstream if pin.name not in names)]
        in_use = {file.path for pin in staying for file in pin.files}
        for file in (file for pin in project.settings.upstream for file in pin.files if file.path not in in_use):
            copy = Copy.of(file, root=project.root)
            if file.path and copy.path.parent == project.root / IMPORTS_FOLDER and copy.is_cached():
                self.changes.put(copy.path, None)
        self.changes.put(self._file, with_pins(project, pins))

    def apply(self) -> None:
        for path, content in self._downloads.items():
            replace_file(path, content)
        self.changes.apply(self._project.root)
