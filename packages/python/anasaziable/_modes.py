"""SciPy's modes that the solver does not have: with operators, given inverses, or `which` under a shift.

The solver sees the product with one operator T, and finds its eigenvalues θ.

    no shift                     T = M⁻¹ A               θ = λ
    a shift                      T = (A - σ M)⁻¹ M       θ = 1 / (λ - σ)
    a complex σ, real matrices   T = the real or the imaginary part of that
"""

from __future__ import annotations

import inspect
from typing import Any

import numpy as np
from scipy.linalg import lu_factor, lu_solve
from scipy.sparse import identity
from scipy.sparse.linalg import LinearOperator, gmres, splu

from ._errors import SolverError
from ._operand import DOUBLE_EPSILON, Array, Operand, Product, by_parts, real_part
from ._request import Request


class Transform:
    """T, and the way back from its eigenpairs."""

    def __init__(self, request: Request, inverse: Operand | None, imaginary_part: bool) -> None:
        self._request = request
        self._imaginary_part = imaginary_part
        self._shift = request.sigma if request.sigma is None or request.sigma.imag else request.sigma.real
        self._takes_a_part = isinstance(self._shift, complex) and not request.complex
        self._name = "M" if self._shift is None else "A - sigma M"
        self._epsilon = max(operand.epsilon for operand in (request.a, request.m, inverse) if operand)
        self.noise = self._epsilon  # the relative error of a product with T
        self._inverse = inverse.times if inverse else self._invert()

    def times(self, x: Array) -> Array:
        image = self._inverse(self._request.a.times(x) if self._shift is None else self._mass(x))
        if self._takes_a_part:
            return image.imag if self._imaginary_part else image.real
        return image if self._request.complex else real_part(image, f"the inverse of {self._name}")

    def back(self, thetas: Array, vectors: Array) -> tuple[Array, Array]:
        """The pairs that are also eigenpairs of A and M.

        One may not be: an inverse may be wrong, σ may be so near one value that the others drown in rounding,
        and a part of T may have the same θ for two values.
        """
        norms = self._request.a.norm(), self._request.m.norm() if self._request.m else 1
        with np.errstate(all="ignore"):  # θ = 0 gives NaN, which fails the test
            pairs = [self._pair(theta, x) for theta, x in zip(thetas, vectors.T)]
            kept = [(value, x) for value, x in pairs if self._holds(value, x, *norms)]
        columns = np.array([x for _, x in kept], complex).reshape(len(kept), self._request.order).T
        return np.array([value for value, _ in kept], complex), columns

    def _pair(self, theta: complex, x: Array) -> tuple[complex, Array]:
        if self._shift is None:
            return theta, x
        # One more product removes the parts of x that A magnifies.
        x = (self.times(x) if self._request.complex else by_parts(self.times, x)) / theta
        x /= np.linalg.norm(x)
        if not self._takes_a_part:
            return self._shift + 1 / theta, x
        weighted = self._mass(x)
        return complex(np.vdot(weighted, self._request.a.times(x)) / np.vdot(weighted, weighted)), x

    def _holds(self, value: complex, x: Array, a_norm: float, m_norm: float) -> bool:
        """A residual r of T gives A and M the residual M r, or M r / θ² under a shift."""
        slack = max(10 * self._request.tol, np.sqrt(self._epsilon))
        expected = slack * (abs(value) + abs(value - (self._shift or 0))) * m_norm
        rounding = 1000 * self._epsilon * (a_norm + abs(value) * m_norm)
        return bool(np.linalg.norm(self._request.a.times(x) - value * self._mass(x)) <= expected + rounding < np.inf)

    def _mass(self, x: Array) -> Array:
        return self._request.m.times(x) if self._request.m else x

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
        self.noise = max(self._request.tol / 100, 10 * self._epsilon, 1e4 * DOUBLE_EPSILON)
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
