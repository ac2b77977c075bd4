"""Loads libphasefix, and turns its statuses into exceptions."""

from __future__ import annotations

import ctypes
import enum
import functools
import os
import weakref
from pathlib import Path
from typing import TypeVar

_FILE = "libphasefix.so.0"
_Self = TypeVar("_Self", bound="Handle")


class Status(enum.IntEnum):
    """The values of phasefix_status."""

    OK = 0
    NO_EPOCH = 1
    NOT_FINITE = 2
    NOT_POSITIVE_DEFINITE = 3
    ILL_CONDITIONED = 4
    BUDGET_SPENT = 5
    BAD_ARGUMENT = 6
    BAD_INPUT = 7
    OUT_OF_MEMORY = 8
    NO_RUNTIME = 9
    INTERNAL_ERROR = 10


class PhasefixError(Exception):
    """A call failed. The text says why."""

    def __init__(self, message: str, status: Status = Status.BAD_ARGUMENT) -> None:
        super().__init__(message)
        self.status = status


@functools.cache
def _library() -> ctypes.CDLL:
    """It is where PHASEFIX_LIBRARY says, or in the wheel, or in the archive, or on the system's path."""
    here = Path(__file__).resolve().parent
    found = (str(path) for path in (here / "lib" / _FILE, here.parent.parent / "lib" / _FILE) if path.exists())
    try:
        library = ctypes.CDLL(os.environ.get("PHASEFIX_LIBRARY") or next(found, _FILE))
    except OSError as absent:
        raise PhasefixError(f"{absent}; PHASEFIX_LIBRARY can name {_FILE}", Status.NO_RUNTIME) from absent
    library.phasefix_message.restype = ctypes.c_char_p
    return library


def call(function: str, *arguments: object, allowed: Status = Status.OK) -> Status:
    """Calls a function of the header, by its name without the prefix."""
    status = Status(getattr(_library(), f"phasefix_{function}")(*arguments))
    if status not in (Status.OK, allowed):
        raise PhasefixError(_library().phasefix_message().decode(errors="replace"), status)
    return status


def text(value: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise PhasefixError("a text must not hold a NUL character")
    return encoded


def whole(value: int, bits: int = 32) -> ctypes.c_int32 | ctypes.c_int64:
    """ctypes would wrap a number that is too large."""
    if not -(1 << (bits - 1)) <= value < 1 << (bits - 1):
        raise PhasefixError(f"{value} is out of range")
    return ctypes.c_int32(value) if bits == 32 else ctypes.c_int64(value)


def start(java_options: str = "") -> None:
    """Starts the runtime with flags such as "-Xmx64m". Any other call starts it without."""
    call("start", text(java_options))


class Handle:
    """Something that the library holds until it is closed or forgotten. It may be used in a with statement."""

    def __init__(self, kind: str, *arguments: object) -> None:
        self._handle = ctypes.c_void_p()
        call(f"{kind}_new", *arguments, ctypes.byref(self._handle))
        self._free = weakref.finalize(self, getattr(_library(), f"phasefix_{kind}_free"), self._handle)

    def close(self) -> None:
        self._free()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
