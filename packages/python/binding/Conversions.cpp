#include "Conversions.hpp"

#include <algorithm>

#include "able/parameters/Options.hpp"

namespace Anasazi::detail {
namespace {

bool isWithinBounds(const Pattern& a, std::size_t storedEntries) {
  const auto isColumn = [&](int column) { return column >= 0 && column < a.rows; };
  return a.rowStart[0] == 0 && std::is_sorted(a.rowStart, a.rowStart + a.rows + 1) &&
         a.entries() <= storedEntries && std::all_of(a.columns, a.columns + a.entries(), isColumn);
}

Teuchos::ParameterList toList(const py::dict& given) {
  Teuchos::ParameterList list;
  for (const auto& [name, value] : given) {
    const std::string key = py::str(name);
    if (py::isinstance<py::dict>(value)) {
      list.sublist(key).setParameters(toList(value.cast<py::dict>()));
    } else if (py::isinstance<py::bool_>(value)) {
      list.set(key, value.cast<bool>());
    } else if (py::isinstance<py::str>(value)) {
      list.set(key, value.cast<std::string>());
    } else if (py::isinstance<py::float_>(value)) {
      list.set(key, value.cast<double>());
    } else if (py::isinstance<py::int_>(value)) {
      const double number = value.cast<double>();
      if (std::abs(number) <= std::numeric_limits<int>::max()) {
        list.set(key, static_cast<int>(number));
      } else {
        list.set(key, number);
      }
    } else {
      throw py::value_error('"' + key + "\" must be a bool, an int, a float, a str or a dict");
    }
  }
  return list;
}

}  // namespace

template <class F>
DistributedRows<F> viewOfCsr(const py::object& csr, const std::string& name, const Teuchos::Comm<int>& comm,
                             py::list& viewed) {
  const NumpyArray<std::size_t> rowStart(csr.attr("indptr"));
  const NumpyArray<int> columns(csr.attr("indices"));
  const NumpyArray<F> values(csr.attr("data"));
  LocalRows<F> a;
  a.rows = a.storedColumns = csr.attr("shape").cast<py::tuple>()[0].cast<int>();
  a.rowStart = rowStart.data();
  a.columns = columns.data();
  a.values = values.data();
  viewed.append(py::make_tuple(rowStart, columns, values));
  if (rowStart.size() != a.rows + 1 || !isWithinBounds(a, std::min(columns.size(), values.size())))
    throw py::value_error("the indptr or the indices of " + name + " point outside the matrix");
  const auto isFinite = [](F z) { return std::isfinite(std::real(z)) && std::isfinite(std::imag(z)); };
  if (!std::all_of(a.values, a.values + a.entries(), isFinite))
    throw py::value_error(name + " holds NaN or Inf");
  return {std::move(a), std::make_shared<HaloPlan>(comm, std::vector<int>(), std::vector<int>())};
}

template <class F>
Matrix<F> fromNumpy(const NumpyArray<F>& array) {
  Matrix<F> matrix(static_cast<int>(array.shape(0)), static_cast<int>(array.shape(1)));
  std::copy_n(array.data(), array.size(), matrix.data());
  return matrix;
}

py::array toNumpy(Matrix<Complex> matrix) {
  auto owned = std::make_unique<Matrix<Complex>>(std::move(matrix));
  const py::capsule owner(owned.get(), [](void* held) { delete static_cast<Matrix<Complex>*>(held); });
  const Matrix<Complex>& held = *owned.release();
  const py::ssize_t entry = sizeof(Complex);
  return py::array_t<Complex>({held.rows(), held.cols()}, {entry, entry * held.rows()}, held.data(), owner);
}

// The solver leaves unknown keys at the top level alone, for LOCA's sake. Here they can only be mistakes.
Teuchos::ParameterList toParameters(const py::dict& given) {
  for (const auto& entry : given) {
    const std::string key = py::str(entry.first);
    if (key == "Transform" || validParameters()->isParameter(key)) continue;
    const bool nested = validParameters()->sublist("ABLE").isParameter(key);
    throw py::value_error("the parameters have no key \"" + key + '"' +
                          (nested ? R"(; that one belongs in the sublist "ABLE")" : ""));
  }
  return toList(given);
}

ABLE_FOR_BOTH_FIELDS(viewOfCsr);
ABLE_FOR_BOTH_FIELDS(fromNumpy);

}  // namespace Anasazi::detail
