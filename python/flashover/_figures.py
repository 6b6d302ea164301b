"""The files of the options `plot` and `report`."""

import errno
import os
import pathlib
from collections.abc import Callable

from . import _core
from ._given import Given, path_bytes, printable
from ._network import Network

_OPTIONS = ("plot", "report")


def _check_writable(path: pathlib.Path) -> None:
    if path.is_dir():
        number = errno.EISDIR
    elif not path.parent.is_dir():
        number = errno.ENOENT
    elif not os.access(path if path.exists() else path.parent, os.W_OK):
        number = errno.EACCES
    else:
        return
    raise OSError(number, os.strerror(number), str(path))


def scalars_of(given: Given) -> dict[str, str]:
    """The options that a report lists."""
    return {
        name: printable(value)
        for name, value in given.values.items()
        if name not in _OPTIONS and isinstance(value, str | int | float | os.PathLike)
    }


class Figures:
    """Made before the work, so that a bad destination costs none of it."""

    def __init__(
        self, given: Given, network: Network, engine: _core.Engine, settings: dict[str, str]
    ) -> None:
        self._given = given
        self._graph = network._path
        self._engine = engine
        self._settings = settings
        self._paths = {
            option: pathlib.Path(os.fsdecode(path_bytes(option, given.get(option))))
            for option in _OPTIONS
            if option in given
        }
        for path in self._paths.values():
            _check_writable(path)
            network._refuse_to_replace(path)
        if len({path.resolve() for path in self._paths.values()}) < len(self._paths):
            raise ValueError("plot and report name the same file")

    def write(self, make: Callable[[], _core.Comparison]) -> None:
        if not self._paths:
            return
        comparison = make()
        if path := self._paths.get("plot"):
            path.write_text(self._engine.plot(comparison), encoding="utf-8")
        if path := self._paths.get("report"):
            settings = list((self._settings | scalars_of(self._given)).items())
            title, progress = printable(self._graph), self._given.progress
            page = self._engine.report(comparison, title, "", settings, progress)
            path.write_text(page, encoding="utf-8")
