"""Checks what a caller gave, and turns it into the types that the extension module takes."""

import difflib
import operator
import os
import reprlib
from collections.abc import Mapping
from typing import Any

from ._options import ALL_NAMES, EngineOptions, Progress, names_of

MOST_32 = 2**32 - 2
MOST_64 = 2**64 - 1


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {reprlib.repr(value)}")


def whole(name: str, value: Any, least: int = 0, most: int = MOST_64) -> int:
    if type(value) is bool or not hasattr(value, "__index__"):
        raise wrong_type(name, "an integer", value)
    if least <= value <= most:
        return operator.index(value)
    limit = f"at least {least}" if value < least else f"at most {most}"
    raise ValueError(f"{name} must be {limit}, not {value}")


def is_number(value: object) -> bool:
    return hasattr(value, "__float__") and not hasattr(value, "__len__")


def real(name: str, value: Any) -> float:
    if isinstance(value, bool) or not is_number(value):
        raise wrong_type(name, "a number", value)
    return float(value)


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def path_bytes(name: str, value: Any) -> bytes:
    if not is_path(value):
        raise wrong_type(name, "a path", value)
    path = os.fsencode(value)
    if b"\0" in path:
        raise ValueError(f"the path of {name} holds a null character")
    return path


def printable(value: object) -> str:
    """As text that UTF-8 can hold, which a path need not be."""
    text = os.fsdecode(value) if isinstance(value, bytes | os.PathLike) else str(value)
    return text.encode(errors="replace").decode()


def _unexpected(call: str, name: str, known: frozenset[str]) -> TypeError:
    if call.startswith("Engine.") and name in names_of(EngineOptions):
        advice = "; give it to Engine()"
    elif name in ALL_NAMES:
        advice = ""
    else:
        near = difflib.get_close_matches("rng_seed" if name == "seed" else name, known, 1)
        advice = f"; did you mean {near[0]!r}?" if near else ""
    return TypeError(f"{call}() got an unexpected keyword argument {name!r}{advice}")


class Given:
    """The options of one call. Each getter gives None, or its default, for one that is absent."""

    def __init__(self, call: str, known: Any, options: Mapping[str, Any], **operands: Any) -> None:
        names = names_of(known)
        for name in options:
            if name not in names:
                raise _unexpected(call, name, names)
        # To NetworkX, and so here, weight=None means that the weights are to be ignored.
        self.values = {
            name: value
            for name, value in {**operands, **options}.items()
            if value is not None or name == "weight"
        }

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def get(self, name: str) -> Any:
        return self.values.get(name)

    def among(self, known: Any) -> dict[str, Any]:
        return {name: value for name, value in self.values.items() if name in names_of(known)}

    def whole(self, name: str, least: int = 0, most: int = MOST_64) -> int | None:
        return whole(name, self.values[name], least, most) if name in self else None

    def real(self, name: str) -> float | None:
        return real(name, self.values[name]) if name in self else None

    def flag(self, name: str) -> bool:
        value = self.values.get(name, False)
        if hasattr(value, "__len__") or value not in (False, True):
            raise wrong_type(name, "True or False", value)
        return bool(value)

    def text(self, name: str, default: str = "") -> str:
        value = self.values.get(name, default)
        if not isinstance(value, str):
            raise wrong_type(name, "a string", value)
        if name in self and not value:
            raise ValueError(f"{name} is empty")
        return value

    def refuse_both(self, one: str, other: str) -> None:
        if one in self and other in self:
            raise ValueError(f"give {one} or {other}, not both")

    @property
    def rng_seed(self) -> int:
        return whole("rng_seed", self.values.get("rng_seed", 1))

    @property
    def threads(self) -> int:
        return self.whole("threads", 1, 2**31 - 1) or 0

    @property
    def progress(self) -> Progress | None:
        callback: Progress | None = self.get("progress")
        if callback is not None and not callable(callback):
            raise wrong_type("progress", "a function of (stage, done, total)", callback)
        return callback
