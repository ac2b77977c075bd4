"""The engine: receivers' bytes in, solutions out."""

from __future__ import annotations

import ctypes
import dataclasses
import enum
import os
import warnings
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ._kernels import Array, _copy, _pointers
from ._library import Handle, Status, call, text, whole

_ROVER, _BASE = 0, 1


class PhasefixWarning(UserWarning):
    """Something was assumed, ignored or dropped."""


class Quality(enum.IntEnum):
    NO_POSITION = 0
    FIXED = 1
    FLOAT = 2
    DGPS = 4
    SINGLE = 5


class Aid(enum.IntEnum):
    """What other sensors say of the rover's marker; see phasefix_aid in phasefix.h."""

    POSITION = 0
    VELOCITY = 1
    DISPLACEMENT = 2
    STANDSTILL = 3


@dataclasses.dataclass(frozen=True, eq=False)
class Ambiguities:
    """The floats are the rover less the base, ECEF in metres, and then a double difference in cycles for each name."""

    names: list[str]
    frequencies: Array
    floats: Array
    covariance: Array


@dataclasses.dataclass(frozen=True, eq=False)
class Solution:
    """One epoch's result. The fields are those of phasefix_solution, which phasefix.h explains."""

    time: int
    quality: Quality
    satellites: int
    dropped_satellites: int
    fixed_ambiguities: int
    slips: int
    has_velocity: bool
    damaged_messages: int
    obstacle: str
    reason: str
    position: Array
    geodetic: Array
    covariance: Array
    velocity: Array
    velocity_covariance: Array
    base_position: Array
    baseline: Array
    age: float
    ratio: float
    horizontal_protection: float
    vertical_protection: float
    failure_probability: float
    heading: float
    pitch: float
    heading_sigma: float
    pitch_sigma: float
    aids_used: frozenset[Aid]
    aids_rejected: frozenset[Aid]


class _Struct(ctypes.Structure):
    _vector, _matrix = ctypes.c_double * 3, ctypes.c_double * 3 * 3
    _types = [
        ctypes.c_int64,
        *[ctypes.c_int32] * 6,
        ctypes.c_int64,
        *[ctypes.c_char_p] * 2,
        *[_vector, _vector, _matrix, _vector, _matrix, _vector, _vector],
        *[ctypes.c_double] * 9,
        *[ctypes.c_int32] * 2,
    ]
    _fields_ = list(zip([field.name for field in dataclasses.fields(Solution)], _types))

    def solution(self) -> Solution:
        values = {field.name: getattr(self, field.name) for field in dataclasses.fields(Solution)}
        values.update({name: np.array(value) for name, value in values.items() if isinstance(value, ctypes.Array)})
        values.update({name: value.decode() for name, value in values.items() if isinstance(value, bytes)})
        values.update(quality=Quality(self.quality), has_velocity=bool(self.has_velocity))
        for name in "aids_used", "aids_rejected":
            values[name] = frozenset(kind for kind in Aid if values[name] >> kind & 1)
        return Solution(**values)


class Engine(Handle):
    """Positions a rover against a base, from their UBX, SBF or RTCM 3. The options are an option file's text."""

    def __init__(self, options: str = "") -> None:
        super().__init__("engine", text(options))
        self._pass_on_warnings()

    def read_orbits(self, path: str | os.PathLike[str]) -> None:
        """Reads a file of RINEX navigation, SP3 or clocks."""
        call("engine_read_orbits", self._handle, text(path))
        self._pass_on_warnings()

    def set_time(self, time: int) -> None:
        """Dates RTCM by a GPS time within three days of it, in nanoseconds since 1980-01-06."""
        call("engine_set_time", self._handle, whole(time, 64))

    def warm_up(self) -> None:
        """Gets the engine's code compiled, in some seconds."""
        call("engine_warm_up", self._handle)

    def feed_rover(self, data: bytes) -> None:
        """Takes the rover's next bytes, cut anywhere. Up to 4 MiB may wait."""
        self._feed(_ROVER, data)

    def feed_base(self, data: bytes) -> None:
        """The same for the base."""
        self._feed(_BASE, data)

    def base_waiting(self) -> int:
        """Returns the number of the base's bytes that wait. To replay a recording, keep some waiting."""
        size = ctypes.c_size_t()
        call("engine_waiting", self._handle, _BASE, ctypes.byref(size))
        return size.value

    def solutions(self) -> Iterator[Solution]:
        """Solves the epochs that the rover's bytes hold so far."""
        struct = _Struct()
        size = ctypes.c_size_t(ctypes.sizeof(struct))
        while True:
            status = call("engine_next", self._handle, ctypes.byref(struct), size, allowed=Status.NO_EPOCH)
            self._pass_on_warnings()
            if status == Status.NO_EPOCH:
                return
            yield struct.solution()

    def aid(self, kind: Aid, value: ArrayLike, covariance: ArrayLike) -> None:
        """Gives a measurement for the next epoch that is solved. It is tested before it is used."""
        vector, matrix = _copy("value", value, (3,)), _copy("covariance", covariance, (3, 3))
        call("engine_aid", self._handle, whole(kind), *_pointers(vector, matrix))

    def ambiguities(self) -> Ambiguities:
        """Returns the float ambiguities of the last epoch; none, and no baseline, if the filter did not run."""
        count = ctypes.c_int()
        call("engine_ambiguities", self._handle, 0, ctypes.byref(count), *[None] * 4, allowed=Status.BAD_ARGUMENT)
        n = count.value
        size = n + 3 if n else 0
        names = (ctypes.c_char * 8 * n)()
        arrays = np.empty(n), np.empty(size), np.empty((size, size))
        call("engine_ambiguities", self._handle, n, ctypes.byref(count), names, *_pointers(*arrays))
        return Ambiguities([name.value.decode() for name in names], *arrays)

    def reset(self) -> None:
        """Starts again with the same options, orbits and given time. Waiting bytes are dropped."""
        call("engine_reset", self._handle)

    def _feed(self, receiver: int, data: bytes) -> None:
        content = memoryview(data).tobytes()
        call("engine_feed", self._handle, receiver, content, ctypes.c_size_t(len(content)))

    def _pass_on_warnings(self) -> None:
        warning = ctypes.c_char_p()
        while call("engine_warning", self._handle, ctypes.byref(warning)) == Status.OK and warning.value:
            warnings.warn(warning.value.decode(errors="replace"), PhasefixWarning, stacklevel=3)
