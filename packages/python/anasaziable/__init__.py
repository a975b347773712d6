"""A few eigenvalues of a large matrix, with a check that none was missed.

`eigs` takes the place of `scipy.sparse.linalg.eigs`. `solve` returns the whole report.
"""

from ._core import version as __version__
from ._eigs import eigs
from ._errors import AbleWarning, NoConvergence, SolverError
from ._report import Report, solve

__all__ = ["AbleWarning", "NoConvergence", "Report", "SolverError", "__version__", "eigs", "solve"]
