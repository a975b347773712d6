from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

version: str

class Solution:
    right: NDArray[np.complex128]
    left: NDArray[np.complex128]
    values: list[complex]
    converged: bool
    reason: str
    warnings: list[str]
    def table(self) -> str: ...
    def json(self, seconds: float, /) -> str: ...
    def svg(self, title: str, /) -> str: ...

def solve(
    a: Any,
    m: Any,
    adjoint: Callable[[NDArray[Any]], NDArray[Any]] | None,
    inverse: Callable[[NDArray[Any]], NDArray[Any]] | None,
    epsilon: float,
    initial: NDArray[Any],
    nev: int,
    parameters: dict[str, Any],
    /,
) -> Solution: ...
