"""The function that returns all that a solve found."""

from __future__ import annotations

import html
import json
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

import numpy as np

from . import _core
from ._operand import Array
from ._request import Parameters, Request, merged, pass_warnings_on


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """What `solve` found. It prints as the command's table, and a notebook shows the plot too.

    Each array has an entry or a column for each converged value, best first. Those that need left vectors are None
    after a one-sided solve.
    """

    converged: bool
    reason: str  #: why it stopped and, if unconverged, what to try
    warnings: list[str]
    eigenvalues: Array
    eigenvectors: Array  #: unit columns x, with A x = λ M x
    left_eigenvectors: Array | None  #: unit columns y, with y* A = λ y* M
    residuals: Array
    left_residuals: Array | None
    conditions: Array | None
    error_estimates: Array | None
    approximations: Array  #: the wanted values that did not converge
    approximate_vectors: Array
    details: dict[str, Any]  #: the command's JSON report
    table: str
    svg: str  #: the command's plot

    def __repr__(self) -> str:
        return self.table.rstrip("\n")

    def _repr_html_(self) -> str:
        # In an image, the plot's style sheet stays out of the page.
        image = f'<img src="data:image/svg+xml,{quote(self.svg)}" alt="The spectrum and the convergence history">'
        return f"<pre>{html.escape(self.table)}</pre>{image}"

    def _repr_svg_(self) -> str:
        return self.svg


def solve(A: Any, k: int = 6, M: Any = None, sigma: complex | None = None, which: str = "LM", v0: Any = None, *,
          maxiter: int | None = None, tol: float = 0, left: bool = True, drop_boundary_rows: bool = False,
          parameters: Parameters = None) -> Report:
    """Finds k solutions of A x = λ M x, with left vectors and error estimates, as the command `able solve` does.

    It returns a `Report` whether or not it converged, so look at its `converged`. A conjugate pair is never cut, so
    more than k values may return. Results are in double precision.

    Parameters
    ----------
    A, M, which, v0, maxiter, tol
        As in `eigs`, but M and sigma need matrices. A LinearOperator gets left vectors if it has `rmatvec`.
    k : int
        How many values, up to n.
    sigma : number, optional
        The values nearest to it are found. In a real problem their conjugates return too.
    left : bool
        False is faster, and gives no left vectors or error estimates.
    drop_boundary_rows : bool
        Leave out the unknowns that unit or penalty rows fix.
    parameters : dict, optional
        Any of the solver's keys, with a dict for a sublist: {"Block Size": 4, "ABLE": {"Seed": 1}}. They win over
        the other arguments.
    """
    start = time.perf_counter()
    request = Request(A, k, M, sigma, which, v0, maxiter, tol)
    if request.k > request.order:
        raise ValueError(f"k must not exceed the order of A, {request.order}")
    if sigma is not None and which != "LM":
        raise ValueError("solve finds the values nearest to sigma; for another `which` under a shift, call eigs")
    own = {"Two-Sided": bool(left), **({"Drop Boundary Rows": True} if drop_boundary_rows else {})}
    chosen = merged({"ABLE": own}, parameters or {})
    if request.stored:
        solution = request.solve_stored(chosen)
    elif M is None and sigma is None and not drop_boundary_rows:
        solution = request.solve_operator(request.a.adjoint() if left else None, chosen)
    else:
        raise ValueError("solve needs matrices for M, sigma and drop_boundary_rows; eigs takes operators too")
    pass_warnings_on(solution)
    return _report(solution, time.perf_counter() - start, f"A problem of order {request.order:,}")


def _report(solution: _core.Solution, seconds: float, title: str) -> Report:
    details = json.loads(solution.json(seconds))
    entries = details["eigenvalues"]
    two_sided = bool(entries) and all("condition" in entry for entry in entries)

    def column(key: str, rows: list[dict[str, Any]] = entries) -> Array:
        return np.array([row[key] for row in rows], float)

    return Report(
        converged=solution.converged,
        reason=solution.reason,
        warnings=solution.warnings,
        eigenvalues=np.array(solution.values, complex),
        eigenvectors=solution.right[:, :len(entries)],
        left_eigenvectors=solution.left if two_sided else None,
        residuals=column("residual"),
        left_residuals=column("left_residual") if two_sided else None,
        conditions=column("condition") if two_sided else None,
        error_estimates=column("error_estimate") if two_sided else None,
        approximations=column("real", details["approximations"]) + 1j * column("imag", details["approximations"]),
        approximate_vectors=solution.right[:, len(entries):],
        details=details,
        table=solution.table(),
        svg=solution.svg(title),
    )
