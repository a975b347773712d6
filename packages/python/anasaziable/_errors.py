"""The exceptions derive from SciPy's, so that a program's handlers keep working."""

from typing import Any

from numpy.typing import NDArray
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence


class AbleWarning(UserWarning):
    """A remark of the solver, such as that a value has few correct digits."""


class SolverError(ArpackError):  # type: ignore[misc]
    """The solve could not go on, as when an operator gives NaN or a matrix to be inverted is singular."""

    def __init__(self, message: str) -> None:
        RuntimeError.__init__(self, message)  # the base class would blame ARPACK


class NoConvergence(SolverError, ArpackNoConvergence):  # type: ignore[misc]
    """The solve did not converge. The message says why, and what to try.

    `eigenvalues` and `eigenvectors` hold the pairs whose residuals did meet the tolerance.
    """

    def __init__(self, message: str, eigenvalues: NDArray[Any], eigenvectors: NDArray[Any]) -> None:
        super().__init__(message)
        self.eigenvalues = eigenvalues
        self.eigenvectors = eigenvectors

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.eigenvalues, self.eigenvectors)
