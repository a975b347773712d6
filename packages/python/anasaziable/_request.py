"""The arguments that `eigs` and `solve` share: their checks, and the call of the solver."""

from __future__ import annotations

import cmath
import numbers
import threading
import warnings
from collections.abc import Mapping
from typing import Any, Optional

import numpy as np

from . import _core
from ._errors import AbleWarning
from ._operand import DOUBLE_EPSILON, SINGLE_EPSILON, Array, Operand, Product, is_single

WHICH = ("LM", "SM", "LR", "SR", "LI", "SI")
CLEARANCE = 100  # the least ratio of the tolerance to the error of a product
Parameters = Optional[Mapping[str, Any]]

# MUMPS and Kokkos serve one thread at a time. An operator may start a solve of its own.
_turn = threading.RLock()


def positive_integer(value: Any, name: str) -> int:
    if not isinstance(value, numbers.Real) or not 1 <= float(value) < np.inf or value % 1:
        raise ValueError(f"{name} must be a positive integer, not {value!r}")
    return int(float(value))


def finite_number(value: Any, name: str) -> complex:
    array = np.asarray(value)
    if array.size != 1 or array.dtype.kind not in "iufc" or not cmath.isfinite(array.item()):
        raise ValueError(f"{name} must be a finite number, not {value!r}")
    return complex(array.item())


def merged(ours: Mapping[str, Any], theirs: Mapping[str, Any]) -> dict[str, Any]:
    """Theirs win, key by key, also in sublists. NumPy's scalars become Python's."""
    result = dict(ours)
    for key, value in theirs.items():
        if isinstance(value, Mapping):
            sublist = result.get(key)
            result[key] = merged(sublist if isinstance(sublist, Mapping) else {}, value)
        else:
            result[key] = value.item() if isinstance(value, np.generic) else value
    return result


class Request:
    """A x = λ M x, and what is wanted of it."""

    def __init__(self, A: Any, k: Any, M: Any, sigma: Any, which: str, v0: Any, maxiter: Any, tol: Any) -> None:
        self.a = Operand(A, "A")
        self.order = self.a.order
        self.m = None if M is None else Operand(M, "M", self.order)
        self.stored = self.a.stored and (self.m is None or self.m.stored)
        self.complex = self.a.complex or (self.m is not None and self.m.complex)
        self.k = positive_integer(k, "k")
        self.sigma = None if sigma is None else finite_number(sigma, "sigma")
        if which not in WHICH:
            raise ValueError(f"which must be one of {', '.join(WHICH)}, not {which!r}")
        self.which = which
        self.maxiter = None if maxiter is None else positive_integer(maxiter, "maxiter")
        tolerance = finite_number(tol, "tol")
        if tolerance.imag:
            raise ValueError(f"tol must be real, not {tol!r}")
        precision = SINGLE_EPSILON if is_single(self.a.dtype) else DOUBLE_EPSILON
        self.tol = tolerance.real if tolerance.real > 0 else precision
        self.seed = 0
        self.start = self._start_vectors(v0)

    def solve_stored(self, parameters: Parameters) -> _core.Solution:
        """With a shift it finds the nearest values."""
        ranking = {"Which": self.which} if self.sigma is None else self._shift()
        m = None if self.m is None else self.m.rows(self.start.dtype)
        return self._solve(self.a.rows(self.start.dtype), m, merged(ranking, parameters or {}))

    def solve_operator(self, adjoint: Product | None, parameters: Parameters) -> _core.Solution:
        """For A alone, by its products."""
        chosen: dict[str, Any] = {"Which": self.which}
        # The solver's floor under the tolerance is that of double precision.
        if self.a.epsilon == SINGLE_EPSILON and self.tol <= CLEARANCE * SINGLE_EPSILON:
            chosen["Convergence Tolerance"] = CLEARANCE * SINGLE_EPSILON * self.a.norm()
            chosen["Relative Convergence Tolerance"] = False
        return self._solve(self.a.times, None, merged(chosen, parameters or {}), adjoint)

    def solve_inverted(self, inverse: Product, epsilon: float, noise: float, parameters: Parameters) -> _core.Solution:
        """By products with A, M and an inverse. Theirs have the precision `epsilon`, and its own the error `noise`."""
        if noise > DOUBLE_EPSILON:
            self.tol = max(self.tol, CLEARANCE * noise)
        chosen = merged({"Which": self.which, **self._shift()}, parameters or {})
        return self._solve(self.a.times, self.m.times if self.m else None, chosen, None, inverse, epsilon)

    def _shift(self) -> dict[str, Any]:
        if self.sigma is None:
            return {}
        return {"Transform": {"Type": "shift-invert", "Shift": self.sigma.real, "Shift Imaginary": self.sigma.imag}}

    def _solve(self, a: Any, m: Any, parameters: dict[str, Any], adjoint: Product | None = None,
               inverse: Product | None = None, epsilon: float = DOUBLE_EPSILON) -> _core.Solution:
        own = {"Require Correct Digits": True, "Seed": self.seed}
        defaults: dict[str, Any] = {"Convergence Tolerance": self.tol, "ABLE": own}
        # SciPy's default is 10 n. That many stand for no limit, which leaves the solver all its remedies.
        if self.maxiter is not None and self.maxiter < min(10 * self.order, 2**31):
            defaults["Maximum Restarts"] = self.maxiter
        with _turn:
            return _core.solve(a, m, adjoint, inverse, epsilon, self.start, self.k, merged(defaults, parameters))

    def _start_vectors(self, v0: Any) -> Array:
        """Columns in the problem's field. The solver replaces zeros at random."""
        given = np.zeros(self.order) if v0 is None else np.asarray(v0)
        if given.ndim not in (1, 2) or len(given) != self.order or given.dtype.kind not in "biufc":
            raise ValueError(f"v0 must hold {self.order} rows of numbers, not {given.dtype} of shape {given.shape}")
        columns = given[:, None] if given.ndim == 1 else given if given.size else np.zeros((self.order, 1))
        if np.iscomplexobj(columns) and not self.complex:
            columns = np.hstack([columns.real, columns.imag[:, columns.imag.any(axis=0)]])
        return np.asfortranarray(columns, np.complex128 if self.complex else np.float64)


def pass_warnings_on(solution: _core.Solution) -> None:
    """They point at the caller of the function that calls this one."""
    for warning in solution.warnings:
        hint = "; in Python, call solve with drop_boundary_rows=True" if "--drop-boundary-rows" in warning else ""
        warnings.warn(warning + hint, AbleWarning, stacklevel=3)
