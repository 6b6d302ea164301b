"""The library's errors and notes, as Python raises and spells them."""

import errno
import os
import re
from collections.abc import Iterable

from ._options import ALL_NAMES


class UnknownNodeError(KeyError, ValueError):
    """The graph has no such node."""

    def __str__(self) -> str:
        return Exception.__str__(self)  # KeyError would put the sentence in quotes.


_WORDS = (
    "ic|lt|listen-once|threshold|decreasing|file|indegree|trivalency|random|constant:P|simulate|"
    r"exact|edgelist|adjlist|yes|no|(?:\d+|S),(?:\d+|T)(?:,\w+)?"
)
_OPTION = re.compile(rf"(?<![^\s('])(?:--([a-z][a-z-]*)|-(k))(?: ({_WORDS}))?(?![\w./-]*\w)")
_ERROR_NUMBERS = {os.strerror(number): number for number in errno.errorcode}
_ERROR_NUMBERS["this is a directory; name a file in it"] = errno.EISDIR


def _respelled(match: re.Match[str]) -> str:
    name, word = (match[1] or match[2]).replace("-", "_"), match[3]
    if name not in ALL_NAMES:
        return match[0]
    if word is None:
        return name
    return f"{name}={word == 'yes'}" if word in ("yes", "no") else f'{name}="{word}"'


def respelled(text: str) -> str:
    """With dag_size for --dag-size, and model="lt" for --model lt."""
    return _OPTION.sub(_respelled, text)


def notes_of(notes: Iterable[str]) -> tuple[str, ...]:
    return tuple(map(respelled, notes))


def exception_for(raw: bytes, is_callers_fault: bool) -> Exception:
    """Called by the extension module, for each error of the library."""
    message = raw.decode(errors="replace")
    subject, _, cause = message.rpartition(": ")
    if cause in _ERROR_NUMBERS:
        return OSError(_ERROR_NUMBERS[cause], cause, subject.removeprefix("cannot write "))
    if "the graph has no node " in message:
        return UnknownNodeError(respelled(message))
    if "not enough memory: " in message or cause == "out of memory":
        return MemoryError(respelled(message))
    return (ValueError if is_callers_fault else RuntimeError)(respelled(message))
