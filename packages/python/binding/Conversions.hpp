#pragma once

// Between Python's objects and the solver's. Each function needs the GIL.

#include <pybind11/complex.h>
#include <pybind11/numpy.h>

#include "able/arrays/ArraySolve.hpp"

namespace Anasazi::detail {

namespace py = pybind11;

/// Column-major. An array of another type or layout is copied.
template <class Entry>
using NumpyArray = py::array_t<Entry, py::array::f_style | py::array::forcecast>;

/// Every array that the binding makes is given its strides. Before 2.12, pybind11 works out wrong ones under
/// NumPy 2.
template <class Entry>
NumpyArray<Entry> copyToNumpy(const Entry* entries, py::ssize_t size) {
  return py::array_t<Entry>({size}, {py::ssize_t{sizeof(Entry)}}, entries);
}

/// A view of the `Rows` of _operand.py. Its arrays are added to `viewed`, which must outlive it.
/// Throws ValueError for a broken pattern, NaN or Inf.
template <class F>
DistributedRows<F> viewOfCsr(const py::object& csr, const std::string& name, const Teuchos::Comm<int>& comm,
                             py::list& viewed);

template <class F>
Matrix<F> fromNumpy(const NumpyArray<F>& array);

/// The array takes the entries over.
py::array toNumpy(Matrix<Complex> matrix);

/// A nested dict is a sublist. Throws ValueError for an unknown key at the top level, or a value of no
/// known type.
Teuchos::ParameterList toParameters(const py::dict& given);

}  // namespace Anasazi::detail
