"""A matrix or an operator of the user's, in the forms that the solver takes."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Callable, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix, issparse
from scipy.sparse.linalg import aslinearoperator

Array = NDArray[Any]
Product = Callable[[Array], Array]

SINGLE_EPSILON = float(np.finfo(np.float32).eps)
DOUBLE_EPSILON = float(np.finfo(np.float64).eps)


def is_single(dtype: np.dtype[Any]) -> bool:
    return dtype.char in "efF"


class Rows(NamedTuple):
    """CSR arrays of the solver's own types."""

    indptr: Array
    indices: Array
    data: Array
    shape: tuple[int, int]


class Operand:
    """A square sparse matrix, array or LinearOperator. The user's object is never changed."""

    def __init__(self, given: Any, name: str, order: int | None = None) -> None:
        self.name = name
        self.sparse = bool(issparse(given))
        self.dense = isinstance(given, (np.ndarray, list, tuple))
        self.stored = self.sparse or self.dense
        try:
            self.given: Any = given if self.sparse else np.asarray(given) if self.dense else aslinearoperator(given)
        except TypeError as error:
            raise ValueError(f"{name} must be a matrix or a LinearOperator, not {type(given).__name__}") from error
        shape = tuple(self.given.shape)
        if len(shape) != 2 or shape[0] != shape[1]:
            raise ValueError(f"{name} must be square, not of shape {shape}")
        self.order = int(shape[0])
        if order not in (None, self.order):
            raise ValueError(f"{name} must have the shape of A, {(order, order)}, not {shape}")
        if self.order >= 2**30:
            raise ValueError(f"{name} must have fewer than 2**30 rows")
        # An operator may state no type, and is then asked for a product.
        stated = self.given.dtype
        self.dtype: np.dtype[Any] = np.dtype(self.given.dot(np.zeros(self.order)).dtype if stated is None else stated)
        if not np.can_cast(self.dtype, np.complex128):
            raise ValueError(f"{name} must hold numbers of at most double precision, not {self.dtype}")
        self.complex = self.dtype.kind == "c"

    def csr(self) -> Any:
        """With sorted columns and no duplicates. It shares the arrays of a matrix that has that form."""
        if self.sparse and self.given.format == "csr" and self.given.has_canonical_format:
            return self.given
        dtype = np.complex128 if self.complex else np.float64
        if self.dense:  # SciPy's own conversion goes through coordinates, which can take longer than the solve
            stored = self.given != 0
            columns = np.broadcast_to(np.arange(self.order, dtype=np.int32), stored.shape)[stored]
            starts = np.r_[0, np.count_nonzero(stored, axis=1).cumsum()]
            return csr_matrix((self.given[stored].astype(dtype, copy=False), columns, starts), stored.shape)
        matrix = csr_matrix(self.given, dtype=dtype, copy=True)
        matrix.sum_duplicates()
        return matrix

    def rows(self, field: np.dtype[Any]) -> Rows:
        """A cast gives up the GIL. An exit meanwhile would unwind the binding, so all casts are made here."""
        matrix = self.csr()
        return Rows(np.ascontiguousarray(matrix.indptr, np.uintp), np.ascontiguousarray(matrix.indices, np.intc),
                    np.ascontiguousarray(matrix.data, field), matrix.shape)

    @cached_property
    def epsilon(self) -> float:
        """The precision of a product. An operator of a single type works in double if it can."""
        if self.stored or not is_single(self.dtype):
            return DOUBLE_EPSILON
        try:
            image = self.given.matvec(np.ones(self.order, np.result_type(self.dtype, np.float64)))
        except Exception:  # if the type is not the cause, the first product raises it again
            return SINGLE_EPSILON
        return SINGLE_EPSILON if is_single(image.dtype) else DOUBLE_EPSILON

    def times(self, x: Array) -> Array:
        return np.asarray(self.given @ x) if self.stored else self._apply(self.given.matvec, x)

    def norm(self) -> float:
        """A lower bound, by power steps."""
        x, norm = np.random.default_rng(0).standard_normal(self.order), 0.0
        for _ in range(3):
            x = self.times(x / (np.linalg.norm(x) or 1))
            norm = max(norm, float(np.linalg.norm(x)))
        return norm

    def adjoint(self) -> Product | None:
        """The product with the adjoint of an operator, if it has one."""
        try:
            self._apply(self.given.rmatvec, np.zeros(self.order))
        except NotImplementedError:
            return None
        return lambda x: self._apply(self.given.rmatvec, x)

    def _apply(self, product: Product, x: Array) -> Array:
        """The operator gets a vector of its own field, which it may overwrite."""
        if np.iscomplexobj(x) and not self.complex:
            return np.asarray(self._apply(product, x.real) + 1j * self._apply(product, x.imag))
        dtype = self.dtype if self.epsilon == SINGLE_EPSILON else np.result_type(self.dtype, np.float64)
        image = np.array(product(x.astype(dtype)))
        return self._in_field(image)

    def _in_field(self, image: Array) -> Array:
        return image if self.complex else real_part(image, self.name)


class Inverse(Operand):
    """Programs often give it the type of A, though a complex shift makes its images complex."""

    def _in_field(self, image: Array) -> Array:
        return image


def real_part(image: Array, name: str) -> Array:
    """Drops an imaginary part that rounding explains, as that of a product by FFT."""
    if np.iscomplexobj(image) and abs(image.imag).max() > np.sqrt(np.finfo(image.dtype).eps) * abs(image).max():
        raise ValueError(f"{name} gave a complex vector in a real problem; give A a complex dtype")
    return image.real
