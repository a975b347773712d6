// anasaziable._core. Its types are in anasaziable/_core.pyi.

#include <pybind11/stl.h>

#include <Teuchos_DefaultSerialComm.hpp>
#include <sstream>

#include "AnasaziAbleErrors.hpp"
#include "Callbacks.hpp"
#include "Conversions.hpp"
#include "Runtime.hpp"
#include "able/render/JsonReport.hpp"
#include "able/render/Plot.hpp"

namespace Anasazi::detail {
namespace {

struct PythonSolution {
  AbleReport report;
  py::array right;
  py::array left;

  Points values() const {
    Points found;
    for (const AbleEigenvalue& entry : report.eigenvalues) found.push_back(entry.value);
    return found;
  }

  std::string table() const {
    std::ostringstream text;
    text << report;
    return text.str();
  }
};

template <class F>
ArraySolution solveWithoutGil(ArrayProblem<F> problem) {
  const RuntimeInUse runtime;
  std::optional<BlasThreads> threads;
  if (problem.a) threads.emplace();  // an operator may want its own
  setComputing(true);
  PyThreadState* thread = PyEval_SaveThread();
  ArraySolution solution;
  std::exception_ptr failure;
  try {
    solution = solveArrays(std::move(problem));
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  setComputing(false);
  try {
    PyEval_RestoreThread(thread);
  } catch (...) {
    waitForExit();
  }
  if (failure) std::rethrow_exception(failure);
  return solution;
}

template <class F>
PythonSolution solveInField(const py::object& a, const py::object& m, const py::object& adjoint,
                            const py::object& inverse, double epsilon, const py::array& initial, int nev,
                            const py::dict& parameters) {
  Callbacks callbacks;
  py::list viewed;
  ArrayProblem<F> problem;
  problem.comm = Teuchos::rcp(new Teuchos::SerialComm<int>());
  const auto take = [&](const py::object& given, const char* name, auto& rows, ArrayProduct<F>& product) {
    if (py::isinstance<py::function>(given)) {
      product = callbacks.product<F>(given);
    } else if (!given.is_none()) {
      rows = viewOfCsr<F>(given, name, *problem.comm, viewed);
    }
  };
  take(a, "A", problem.a, problem.product);
  take(m, "M", problem.m, problem.massProduct);
  if (!adjoint.is_none()) problem.adjointProduct = callbacks.product<F>(adjoint);
  if (!inverse.is_none()) problem.inverse = callbacks.product<F>(inverse);
  problem.productEpsilon = epsilon;
  problem.initial = fromNumpy<F>(initial);
  problem.nev = nev;
  problem.parameters = toParameters(parameters);
  problem.interrupted = [&] { return callbacks.interrupted(); };
  ArraySolution solution;
  try {
    solution = solveWithoutGil(std::move(problem));
  } catch (const AbleError&) {
    callbacks.rethrow();
    throw;
  }
  callbacks.rethrow();
  return {std::move(solution.report), toNumpy(std::move(solution.right)), toNumpy(std::move(solution.left))};
}

/// The start vectors give the field.
PythonSolution solveFromPython(const py::object& a, const py::object& m, const py::object& adjoint,
                               const py::object& inverse, double epsilon, const py::array& initial, int nev,
                               const py::dict& parameters) {
  const auto solve = initial.dtype().kind() == 'c' ? solveInField<Complex> : solveInField<double>;
  return solve(a, m, adjoint, inverse, epsilon, initial, nev, parameters);
}

void translateError(
    std::exception_ptr error) {  // NOLINT(performance-unnecessary-value-param): pybind11's type
  try {
    if (error) std::rethrow_exception(error);
  } catch (const AbleParameterError& caught) {
    PyErr_SetString(PyExc_ValueError, caught.what());
  } catch (const AbleAdjointError& caught) {
    PyErr_SetString(PyExc_ValueError, caught.what());
  } catch (const AbleMemoryError& caught) {
    PyErr_SetString(PyExc_MemoryError, caught.what());
  } catch (const AbleError& caught) {
    PyErr_SetString(py::module_::import("anasaziable._errors").attr("SolverError").ptr(), caught.what());
  }
}

void defineModule(py::module_& module) {
  startRuntime();
  py::register_local_exception_translator(translateError);
  module.attr("version") = ABLE_VERSION;
  module.def("solve", solveFromPython);
  using Self = const PythonSolution&;
  py::class_<PythonSolution>(module, "Solution")
      .def_readonly("right", &PythonSolution::right)
      .def_readonly("left", &PythonSolution::left)
      .def_property_readonly("values", &PythonSolution::values)
      .def_property_readonly("converged", [](Self self) { return self.report.converged; })
      .def_property_readonly("reason", [](Self self) { return self.report.reason; })
      .def_property_readonly("warnings", [](Self self) { return self.report.warnings; })
      .def("table", &PythonSolution::table)
      .def("json", [](Self self, double seconds) { return jsonReport(self.report, 0, seconds); })
      .def("svg", [](Self self, const std::string& title) { return svgPlot(self.report, title); });
}

}  // namespace
}  // namespace Anasazi::detail

PYBIND11_MODULE(_core, module) { Anasazi::detail::defineModule(module); }
