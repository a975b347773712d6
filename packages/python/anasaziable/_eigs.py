"""The function with SciPy's signature."""

from __future__ import annotations

import warnings
from typing import Any, Literal, overload

import numpy as np
from scipy.linalg import eig

from ._errors import NoConvergence
from ._inverse import Inversion
from ._operand import Array, Inverse, is_single
from ._request import Request, pass_warnings_on, positive_integer

RIGHT_ONLY = {"ABLE": {"Two-Sided": False}}
WITH_INNER_SOLVES = {"ABLE": {"Two-Sided": False, "Operator Cost": 1e6}}


@overload
def eigs(A: Any, k: int = ..., M: Any = ..., sigma: complex | None = ..., which: str = ..., v0: Any = ...,
         ncv: int | None = ..., maxiter: int | None = ..., tol: float = ..., return_eigenvectors: Literal[True] = ...,
         Minv: Any = ..., OPinv: Any = ..., OPpart: str | None = ..., rng: Any = ...) -> tuple[Array, Array]:
    ...


@overload
def eigs(A: Any, k: int = ..., M: Any = ..., sigma: complex | None = ..., which: str = ..., v0: Any = ...,
         ncv: int | None = ..., maxiter: int | None = ..., tol: float = ..., *, return_eigenvectors: Literal[False],
         Minv: Any = ..., OPinv: Any = ..., OPpart: str | None = ..., rng: Any = ...) -> Array:
    ...


@overload
def eigs(A: Any, k: int = ..., M: Any = ..., sigma: complex | None = ..., which: str = ..., v0: Any = ...,
         ncv: int | None = ..., maxiter: int | None = ..., tol: float = ..., return_eigenvectors: bool = ...,
         Minv: Any = ..., OPinv: Any = ..., OPpart: str | None = ..., rng: Any = ...) -> Array | tuple[Array, Array]:
    ...


def eigs(A: Any, k: int = 6, M: Any = None, sigma: complex | None = None, which: str = "LM", v0: Any = None,
         ncv: int | None = None, maxiter: int | None = None, tol: float = 0, return_eigenvectors: bool = True,
         Minv: Any = None, OPinv: Any = None, OPpart: str | None = None,
         rng: Any = None) -> Array | tuple[Array, Array]:
    """Finds k solutions of A x = w M x, in the place of `scipy.sparse.linalg.eigs`.

    Parameters
    ----------
    A, M : sparse matrix, array or LinearOperator
        Square, and real or complex. M may be absent, nonsymmetric or indefinite. With a shift it may be singular;
        without one too, if A and M are matrices and `which` is LR, SR, SM or LI.
    k : int
        How many values. From n - 1 on, an array goes to `scipy.linalg.eig`, and anything else is a TypeError.
    sigma : number, optional
        A shift. `which` then ranks 1 / (w - sigma), so that LM finds the values nearest to it.
    which : {"LM", "SM", "LR", "SR", "LI", "SI"}
        The largest or smallest modulus, real part or imaginary part. A real problem ranks the modulus of the
        imaginary part.
    v0 : array, optional
        A start vector, or several as columns.
    ncv : int, optional
        It must exceed k + 1, and has no effect: the solver sizes its own basis.
    maxiter : int, optional
        The most restarts of one search. By default it goes on until it stagnates.
    tol : float
        The bound on the relative residuals. 0 stands for the precision of A's type.
    return_eigenvectors : bool
        Whether to return v beside w.
    Minv, OPinv : sparse matrix, array or LinearOperator, optional
        Your own inverse: of M without a shift, and of A - sigma M with one.
    OPpart : {"r", "i"}, optional
        For a real problem with a complex shift, `which` ranks half the sum (r, the default) of 1 / (w - sigma) and
        1 / (w - conj(sigma)), or their difference divided by 2i.
    rng : numpy.random.Generator or seed, optional
        It gives the seed of all random vectors. Without it the seed is fixed, so that a call repeats exactly.

    Returns
    -------
    w : complex array of shape (k,)
        Best first, in the precision of A.
    v : complex array of shape (n, k)
        Unit columns.

    Raises
    ------
    ValueError
        An argument is not valid.
    NoConvergence
        An ArpackNoConvergence that holds the pairs that did converge.
    SolverError
        An ArpackError: an operator gave NaN, or a matrix could not be inverted.
    """
    request = Request(A, k, M, sigma, which, v0, maxiter, tol)
    if request.k >= request.order - 1:
        return _all_values(request, return_eigenvectors)
    if ncv is not None and positive_integer(ncv, "ncv") <= request.k + 1:
        raise ValueError(f"ncv must exceed k + 1 = {request.k + 1}, not be {ncv}")
    if rng is not None:
        request.seed = int(np.random.default_rng(rng).integers(2**31))
    inverse = _given_inverse(request, Minv, OPinv)
    imaginary_part = _takes_imaginary_part(request, OPpart)

    if request.stored and inverse is None and (request.sigma is None or _asks_for_nearest(request)):
        solution = request.solve_stored(RIGHT_ONLY)
    elif request.m is None and request.sigma is None:
        solution = request.solve_operator(None, RIGHT_ONLY)
    else:
        inversion = Inversion(request, inverse, imaginary_part)
        solution = request.solve_inverted(inversion.solve, inversion.epsilon, inversion.noise, WITH_INNER_SOLVES)
    pass_warnings_on(solution)

    w = np.array(solution.values[:request.k], complex)  # the solver completes a conjugate pair, and SciPy cuts it
    v = solution.right[:, :len(w)]
    if len(solution.values) > request.k and _conjugate_ranks_ahead(request, w[-1]):
        w[-1], v[:, -1] = w[-1].conjugate(), v[:, -1].conj()
    if is_single(request.a.dtype):
        w, v = w.astype(np.complex64), v.astype(np.complex64)
    if not solution.converged:
        raise NoConvergence(f"not converged, with {len(w)} of {request.k} eigenpairs: {solution.reason}", w, v)
    return (w, v) if return_eigenvectors else w


def _asks_for_nearest(request: Request) -> bool:
    return request.which == "LM" and (request.complex or not _has_complex_shift(request))


def _has_complex_shift(request: Request) -> bool:
    return request.sigma is not None and request.sigma.imag != 0


def _conjugate_ranks_ahead(request: Request, value: complex) -> bool:
    """Of a pair that k cuts, SciPy keeps the member that ranks first by 1 / (w - sigma)."""
    if request.sigma is None:
        return False
    with np.errstate(all="ignore"):
        images = 1 / (np.array([value, value.conjugate()]) - request.sigma)
    own, other = {"M": abs(images), "R": images.real, "I": abs(images.imag)}[request.which[1]]
    return bool(other > own if request.which[0] == "L" else other < own)


def _given_inverse(request: Request, Minv: Any, OPinv: Any) -> Inverse | None:
    if Minv is not None and (request.m is None or request.sigma is not None):
        raise ValueError("Minv needs M, and cannot go with sigma")
    if OPinv is not None and request.sigma is None:
        raise ValueError("OPinv needs sigma")
    name, given = ("Minv", Minv) if OPinv is None else ("OPinv", OPinv)
    return None if given is None else Inverse(given, name, request.order)


def _takes_imaginary_part(request: Request, OPpart: str | None) -> bool:
    if OPpart is None:
        return False
    if request.sigma is None or request.complex:
        raise ValueError("OPpart needs sigma and a real problem")
    if OPpart not in ("r", "R", "i", "I"):
        raise ValueError(f"OPpart must be 'r' or 'i', not {OPpart!r}")
    if OPpart.lower() == "i" and not _has_complex_shift(request):
        raise ValueError("OPpart 'i' needs a complex sigma")
    return OPpart.lower() == "i"


def _all_values(request: Request, return_eigenvectors: bool) -> Array | tuple[Array, Array]:
    """As in SciPy: all n values, in LAPACK's order."""
    a, m = request.a, request.m
    if not (a.dense and request.stored):
        raise TypeError("k >= n - 1 needs A as an array; lower k, or call anasaziable.solve, which takes any k up to n")
    warnings.warn("k >= n - 1, so scipy.linalg.eig finds all n eigenvalues", RuntimeWarning, stacklevel=3)
    mass = None if m is None else m.given.toarray() if m.sparse else m.given
    result: Array | tuple[Array, Array] = eig(a.given, mass, right=return_eigenvectors)
    return result
