"""The output folder: a package is built aside, and moves in only when it is whole."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from formwright.params.errors import InputError

MANIFEST = "manifest.json"


def files_in(folder: Path) -> list[str]:
    return sorted(
        path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()
    )


@contextmanager
def staged(folder: Path, foreseen: Iterable[str]) -> Iterator[Path]:
    """Yields an empty folder to build in. On success its files replace the package in `folder`.

    `foreseen` are files that the build will write, so that one in the way is named at once.
    """
    _require_free(folder, foreseen)
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        stage = Path(tempfile.mkdtemp(prefix=".building-", dir=folder))
    except OSError as error:
        raise InputError(f"the output folder {folder} cannot be used: {error.strerror}.") from None
    try:
        yield stage
        _move_in(stage, folder)
    finally:
        shutil.rmtree(stage, ignore_errors=True)
        for path in created:
            with suppress(OSError):  # it is not empty, so the build succeeded
                path.rmdir()


def _move_in(stage: Path, folder: Path) -> None:
    new, old = files_in(stage), _listed(folder)
    _require_free(folder, new)
    # An old roll must never reach the lathe.
    for name in old.difference(new):
        (folder / name).unlink(missing_ok=True)
    for name in sorted(new, key=lambda name: name == MANIFEST):
        (folder / name).parent.mkdir(exist_ok=True)
        (stage / name).replace(folder / name)


def _require_free(folder: Path, names: Iterable[str]) -> None:
    ours = _listed(folder)
    for name in names:
        path = folder / name
        if path.parent != folder and path.parent.is_file():
            path = path.parent
        if path.exists() and name not in ours:
            raise InputError(
                f"{path} is in the way, and no earlier build wrote it. "
                "Move it, or choose another output folder."
            )


def _listed(folder: Path) -> set[str]:
    """The files of the package that is there now.

    A name that leads elsewhere is not one of them.
    """
    try:
        names = json.loads((folder / MANIFEST).read_text("utf-8"))["files"]
        return {
            n
            for n in names
            if (folder / n).resolve().is_relative_to(folder.resolve()) and (folder / n).is_file()
        }
    except (OSError, ValueError, KeyError, TypeError):
        return set()
