#include "able/parameters/Options.hpp"

#include <AnasaziTypes.hpp>

#include "able/parameters/ListReader.hpp"

namespace Anasazi::detail {
namespace {

void readAnasaziKeys(const ListReader& reader, Options& options) {
  options.tolerance = reader.number("Convergence Tolerance", false);
  options.relativeTolerance = reader.flag("Relative Convergence Tolerance", options.relativeTolerance);
  options.maxRestarts = reader.integerOr("Maximum Restarts", -1);
  options.blockSize = reader.integerOr("Block Size", 0);
  options.numBlocks = reader.integerOr("Num Blocks", 0);
  options.verbosity = reader.integer("Verbosity", Errors, 0);
  options.outputProcessor = reader.integer("Output Processor", options.outputProcessor, 0);
}

void readOwnKeys(const ListReader& reader, Options& options) {
  options.method = reader.choice("Method", methodNames());
  options.filterAtRestart = reader.choice("Filter", {"operator", "restart"}) == "restart";
  options.twoSided = reader.flag("Two-Sided", options.twoSided);
  options.process = reader.choice("Process", {"auto", "able", "lanczos", "arnoldi"});
  if (options.process == "lanczos") options.process = "able";
  options.convergeOnValues = reader.choice("Converge On", {"residuals", "values"}) == "values";
  options.degree = reader.integerOr("Degree", 0);
  const ChebyshevEllipse ellipse{reader.number("Ellipse Center", true),
                                 reader.number("Ellipse Focus Squared", true)};
  if (ellipse.center != 0.0 || ellipse.focusSquared != 0.0) options.ellipse = ellipse;
  options.balance = reader.choice("Balance", {"auto", "on", "off"});
  options.dropBoundaryRows = reader.flag("Drop Boundary Rows", options.dropBoundaryRows);
  options.seed = reader.integer("Seed", options.seed, 0);
  options.checkMissed = reader.flag("Check Missed Values", options.checkMissed);
  options.requireDigits = reader.flag("Require Correct Digits", options.requireDigits);
  if (reader.has("Semi-Biorthogonality"))
    options.semiBiorthogonal = reader.flag("Semi-Biorthogonality", true);
  if (const double cost = reader.number("Operator Cost", false); cost > 0) options.operatorCost = cost;
  options.maxBasisSize = reader.integer("Maximum Basis Size", options.maxBasisSize, 1);
}

}  // namespace

const std::vector<std::string>& methodNames() {
  static const std::vector<std::string> names{"able-chebyshev", "able", "lanczos-chebyshev", "lanczos"};
  return names;
}

Options parseOptions(const Teuchos::ParameterList& parameters) {
  Options options;
  const ListReader top(parameters);
  if (!parameters.isParameter("Sort Manager")) {
    options.which = top.choice("Which", {"LM", "SM", "LR", "SR", "LI", "SI"});
  }
  readAnasaziKeys(top, options);
  readOwnKeys(ListReader(top.strictSublist("ABLE", *validParameters())), options);
  return options;
}

}  // namespace Anasazi::detail
