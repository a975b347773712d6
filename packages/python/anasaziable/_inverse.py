"""The inverse of M, or of A - σ M, for SciPy's modes with operators, given inverses, or `which` under a shift."""

from __future__ import annotations

import inspect
from typing import Any

import numpy as np
from scipy.linalg import lu_factor, lu_solve
from scipy.sparse import identity
from scipy.sparse.linalg import LinearOperator, gmres, splu

from ._errors import SolverError
from ._operand import DOUBLE_EPSILON, Array, Operand, Product, real_part
from ._request import Request


class Inversion:
    """The user's inverse, or SciPy's. In a real problem with a complex σ, it gives one part of the solution."""

    def __init__(self, request: Request, inverse: Operand | None, imaginary_part: bool) -> None:
        self._request = request
        self._imaginary_part = imaginary_part
        self._shift = request.sigma if request.sigma is None or request.sigma.imag else request.sigma.real
        self._takes_a_part = isinstance(self._shift, complex) and not request.complex
        self._name = "M" if self._shift is None else "A - sigma M"
        self.epsilon = max(operand.epsilon for operand in (request.a, request.m, inverse) if operand)
        self.noise = self.epsilon  # the relative error of a solve
        self._inverse = inverse.times if inverse else self._invert()

    def solve(self, b: Array) -> Array:
        image = self._inverse(b)
        if self._takes_a_part:
            return image.imag if self._imaginary_part else image.real
        return image if self._request.complex else real_part(image, f"the inverse of {self._name}")

    def _invert(self) -> Product:
        """By SciPy's LU where the entries are known, and else by its GMRES."""
        a, m, shift = self._request.a, self._request.m, self._shift
        dtype = complex if self._request.complex or self._takes_a_part else float
        if shift is None:
            assert m is not None
            return self._factorize(m.csr().astype(dtype)) if m.stored else self._iterate(m.times, dtype)
        if a.stored and (shift == 0 or m is None or m.stored):
            mass = m.csr() if m and shift != 0 else identity(a.order)
            return self._factorize(a.csr().astype(dtype) - shift * mass.astype(dtype))
        return self._iterate(lambda x: np.subtract(a.times(x), shift * (m.times(x) if m else x)), dtype)

    def _factorize(self, matrix: Any) -> Product:
        if not np.isfinite(matrix.data).all():
            raise ValueError(f"{self._name} holds NaN or Inf")
        if matrix.nnz > matrix.shape[0] ** 2 / 4:
            factors = lu_factor(matrix.toarray(), overwrite_a=True)
            if factors[0].diagonal().all():
                return lambda b: np.asarray(lu_solve(factors, b, check_finite=False))
            raise SolverError(f"{self._name} is singular")
        try:
            solve: Product = splu(matrix.tocsc()).solve
        except RuntimeError as error:
            raise SolverError(f"{self._name} cannot be factorised: {error}") from error
        return solve

    def _iterate(self, product: Product, dtype: type) -> Product:
        order = self._request.order
        operator = LinearOperator((order, order), product, dtype=dtype)
        self.noise = max(self._request.tol / 100, 10 * self.epsilon, 1e4 * DOUBLE_EPSILON)
        key = "rtol" if "rtol" in inspect.signature(gmres).parameters else "tol"  # renamed in SciPy 1.12
        settings = {key: self.noise, "atol": 0, "restart": 50}
        failure = f"GMRES could not invert {self._name}; give its inverse as Minv or OPinv, or a larger tol"

        # It must not refer to self: the cycle would keep the user's matrices until the collector runs.
        def solve(b: Array) -> Array:
            x, failed = gmres(operator, b.astype(dtype), **settings)
            if failed:
                raise SolverError(failure)
            return np.asarray(x)

        return solve
