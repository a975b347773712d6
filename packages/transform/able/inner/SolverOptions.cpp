#include "able/inner/SolverOptions.hpp"

#include <algorithm>

#include <map>

#include "AnasaziAbleErrors.hpp"
#include "able/parameters/ListReader.hpp"

namespace Anasazi::detail {
namespace {

constexpr double innerShare = 1e-3;               // of the outer tolerance
constexpr double tightestInnerTolerance = 1e-13;  // GMRES rarely gets further

}  // namespace

SolverOptions SolverOptions::forTolerance(double outer) const {
  SolverOptions options = *this;
  if (!innerToleranceWasGiven)
    options.belos.set("Convergence Tolerance", std::max(innerShare * outer, tightestInnerTolerance));
  return options;
}

void addTransformKeys(Teuchos::ParameterList& parameters) {
  Teuchos::ParameterList& list =
      parameters.sublist("Transform", false, "For A x = lambda M x, and for shifts.");
  list.set(
      "Type", "auto",
      "auto: the cheaper of none and rational. none: inv(M) A. rational: rational Krylov, for LR, SR and "
      "SM. shift-invert: inv(A - s M) M. cayley: inv(A - s M) (A - t M).");
  list.set("Shift", 0.0, "s. The values nearest to it are found.");
  list.set("Shift Imaginary", 0.0, "The imaginary part of s.");
  list.set("Radius", 0.0,
           "rational looks for eigenvalues up to this modulus. 0: far beyond what the entries suggest.");
  list.set("Cayley Zero", 0.0, "t. The values with the largest abs((lambda - t) / (lambda - s)) are found.");
  list.set("Solver", "amesos2", "The inner solver: amesos2 for a direct one, or belos.");
  list.set("Amesos2 Solver", "auto",
           "MUMPS, or a name that Amesos2::create knows. auto: a built-in multifrontal LU, or for large "
           "factors MUMPS or SuperLU_DIST if there is one.");
  list.set("Belos Solver", "GMRES", "A name that Belos::SolverFactory knows.");
  list.set("Preconditioner", "RILUK", "A name that Ifpack2::Factory knows, or none.");
  list.sublist("Amesos2", false, "Passed on to Amesos2.");
  list.sublist("Belos", false,
               "Passed on to Belos. Its tolerance defaults to a thousandth of the outer one.");
  list.sublist("Ifpack2", false, "Passed on to Ifpack2.");
}

TransformOptions parseTransformOptions(const Teuchos::ParameterList& parameters) {
  Teuchos::ParameterList valid;
  addTransformKeys(valid);
  const Teuchos::ParameterList list = ListReader(parameters).strictSublist("Transform", valid);
  const ListReader reader(list);
  using Type = TransformType;
  const std::map<std::string, Type> types{{"auto", Type::automatic},
                                          {"none", Type::none},
                                          {"rational", Type::rational},
                                          {"shift-invert", Type::shiftInvert},
                                          {"cayley", Type::cayley}};
  TransformOptions options;
  options.type = types.at(reader.choice("Type", {"auto", "none", "rational", "shift-invert", "cayley"}));
  options.shift = {reader.number("Shift", true), reader.number("Shift Imaginary", true)};
  options.cayleyZero = reader.number("Cayley Zero", true);
  if (const double radius = reader.number("Radius", false); radius > 0) options.radius = radius;
  options.whichWasGiven = parameters.isParameter("Which");
  // A list of all the defaults has the type auto and the shift 0, and asks for no shift.
  const bool shiftAlone =
      !list.isParameter("Type") && (list.isParameter("Shift") || list.isParameter("Shift Imaginary"));
  if (shiftAlone || (options.type == Type::automatic && options.shift != 0.0))
    options.type = Type::shiftInvert;
  if (!options.shifted() && options.shift != 0.0)
    throw AbleParameterError(R"("Shift" needs the "Type" shift-invert or cayley)");
  if (options.type == Type::cayley && options.shift.imag() != 0)
    throw AbleParameterError(R"("Shift Imaginary" needs the "Type" shift-invert)");
  if (options.type == Type::cayley && options.shift == options.cayleyZero) {
    throw AbleParameterError(R"("Cayley Zero" must differ from "Shift")");
  }
  return options;
}

SolverOptions parseSolverOptions(const Teuchos::ParameterList& parameters) {
  const Teuchos::ParameterList list = ListReader(parameters).sublist("Transform");
  const ListReader reader(list);
  SolverOptions options;
  options.direct = reader.choice("Solver", {"amesos2", "belos"}) == "amesos2";
  options.iterativeSolver = reader.text("Belos Solver", "GMRES");
  options.preconditioner = reader.text("Preconditioner", "RILUK");
  options.amesos2 = reader.sublist("Amesos2");
  options.directSolver = reader.text("Amesos2 Solver", options.amesos2.numParams() > 0 ? "KLU2" : "auto");
  options.belos = reader.sublist("Belos");
  options.ifpack2 = reader.sublist("Ifpack2");

  const double outer = ListReader(parameters).number("Convergence Tolerance", false);
  const double inner = ListReader(options.belos).number("Convergence Tolerance", false);
  options.innerToleranceWasGiven = inner > 0;
  options.belos.set("Convergence Tolerance", inner);
  if (!options.direct && inner > std::max(outer, tightestInnerTolerance)) {
    throw AbleInnerSolveError(
        R"(the inner solve is too loose: the "Convergence Tolerance" of "Belos" must not exceed the outer one)");
  }
  return options.forTolerance(outer);
}

}  // namespace Anasazi::detail
