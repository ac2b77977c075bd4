"""The kernels, on NumPy's arrays. No input is changed."""

from __future__ import annotations

import ctypes
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Handle, PhasefixError, call, whole

Array = NDArray[np.float64]


def warm_up() -> None:
    """Gets the vector loops compiled now. Otherwise a background thread does, some seconds after the start."""
    call("warm_up")


def _copy(name: str, values: ArrayLike, shape: tuple[int, ...] | None = None, order: Literal["C", "F"] = "F") -> Array:
    """Without a shape, any vector will do."""
    array: Array = np.array(values, dtype=np.float64, order=order)
    if array.shape != shape and (shape is not None or array.ndim != 1):
        raise PhasefixError(f"{name} has the shape {array.shape}, not {shape or '(n,)'}")
    return array


def _pointers(*arrays: Array) -> list[ctypes.c_void_p]:
    return [ctypes.c_void_p(array.ctypes.data) for array in arrays]


class Solver(Handle):
    """Integer least squares, by LAMBDA. Of a covariance, the lower triangle is read."""

    def __init__(self, max_ambiguities: int = 64, max_candidates: int = 2) -> None:
        super().__init__("solver", whole(max_ambiguities), whole(max_candidates))
        self._max_candidates = max_candidates

    def set_budget(self, nodes: int) -> None:
        """Bounds each search. One that spends its budget raises Status.BUDGET_SPENT."""
        call("solver_set_budget", self._handle, whole(nodes, 64))

    def solve(self, floats: ArrayLike, covariance: ArrayLike, candidates: int | None = None) -> tuple[Array, Array]:
        """Returns the best integer vectors z, a row each, and their squared norms (a - z)' inv(Q) (a - z)."""
        a = _copy("floats", floats)
        q = _copy("covariance", covariance, (a.size, a.size))
        count = self._max_candidates if candidates is None else candidates
        fixed, norms = np.empty((self._max_candidates, a.size)), np.empty(self._max_candidates)
        call("solver_solve", self._handle, whole(a.size), whole(count), *_pointers(a, q, fixed, norms))
        return fixed[:count], norms[:count]

    def decide(self, floats: ArrayLike, covariance: ArrayLike, risk: float = 0.002) -> tuple[Array, float, bool]:
        """Returns the best vector, its squared norm, and whether the odds against it are at most the risk."""
        a = _copy("floats", floats)
        q = _copy("covariance", covariance, (a.size, a.size))
        fixed, norm, accepted = np.empty(a.size), np.empty(1), ctypes.c_int()
        arrays = _pointers(a, q, fixed, norm)
        call("solver_decide", self._handle, whole(a.size), ctypes.c_double(risk), *arrays, ctypes.byref(accepted))
        return fixed, float(norm[0]), bool(accepted.value)


class Filter(Handle):
    """The Kalman measurement update."""

    def __init__(self, max_states: int, max_measurements: int) -> None:
        super().__init__("filter", whole(max_states), whole(max_measurements))

    def update(self, x: ArrayLike, p: ArrayLike, h: ArrayLike, v: ArrayLike, r: ArrayLike) -> tuple[Array, Array]:
        """Returns x + K v and P - K H P, with K = P H' inv(H P H' + R). H has a row for each measurement."""
        state, innovations = _copy("x", x), _copy("v", v)
        n, m = state.size, innovations.size
        covariance, design, noise = _copy("p", p, (n, n)), _copy("h", h, (m, n), "C"), _copy("r", r, (m, m))
        arrays = _pointers(state, covariance, design, innovations, noise)
        call("filter_update", self._handle, whole(n), whole(m), *arrays)
        return state, covariance
