#include "able/solver/Options.hpp"

#include <AnasaziTypes.hpp>
#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>
#include <sstream>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {
namespace {

using Teuchos::ParameterList;

/// Levenshtein's distance, whatever the letter case.
int editDistance(const std::string& a, const std::string& b) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  std::vector<int> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    int diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const int substitution = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({substitution, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

void refuseUnknownKeys(const ParameterList& own) {
  const auto valid = validParameters();
  const ParameterList& known = valid->sublist("ABLE");
  for (auto entry = own.begin(); entry != own.end(); ++entry) {
    const std::string& key = own.name(entry);
    if (known.isParameter(key)) continue;
    std::string closest = known.name(known.begin());
    for (auto other = known.begin(); other != known.end(); ++other) {
      if (editDistance(key, known.name(other)) < editDistance(key, closest)) closest = known.name(other);
    }
    throw AbleParameterError("the sublist \"ABLE\" has no key \"" + key + "\"; " +
                             (valid->isParameter(key) ? "that one belongs in the list above it"
                                                      : "did you mean \"" + closest + "\"?"));
  }
}

/// Typed and range-checked access to one list.
class Reader {
 public:
  explicit Reader(const ParameterList& list) : list_(list) {}

  int integer(const std::string& key, int fallback, int least) const {
    if (!list_.isParameter(key)) return fallback;
    if (list_.isType<MsgType>(key)) return list_.get<MsgType>(key);
    if (!list_.isType<int>(key) || list_.get<int>(key) < least) {
      refuse(key, "an int of at least " + std::to_string(least));
    }
    return list_.get<int>(key);
  }

  /// The value `automatic` is the same as none.
  std::optional<int> integerOr(const std::string& key, int automatic) const {
    const int value = integer(key, automatic, automatic);
    return value == automatic ? std::nullopt : std::optional(value);
  }

  double number(const std::string& key, bool mayBeNegative) const {
    if (!list_.isParameter(key)) return 0;
    double value = std::nan("");
    if (list_.isType<double>(key)) value = list_.get<double>(key);
    if (list_.isType<float>(key)) value = list_.get<float>(key);
    if (list_.isType<int>(key)) value = list_.get<int>(key);
    if (!std::isfinite(value) || (value < 0 && !mayBeNegative)) {
      refuse(key, mayBeNegative ? "a finite number" : "a finite number of at least 0");
    }
    return value;
  }

  bool flag(const std::string& key, bool fallback) const {
    if (!list_.isParameter(key)) return fallback;
    if (list_.isType<int>(key)) return list_.get<int>(key) != 0;
    if (!list_.isType<bool>(key)) refuse(key, "a bool");
    return list_.get<bool>(key);
  }

  /// The first choice is the default.
  std::string choice(const std::string& key, const std::vector<std::string>& choices) const {
    if (!list_.isParameter(key)) return choices.front();
    std::string listed;
    for (const std::string& name : choices) {
      if (list_.isType<std::string>(key) && list_.get<std::string>(key) == name) return name;
      listed += (listed.empty() ? "" : ", ") + name;
    }
    refuse(key, "one of " + listed);
  }

 private:
  [[noreturn]] void refuse(const std::string& key, const std::string& allowed) const {
    const Teuchos::any& value = list_.getEntry(key).getAny(false);
    std::ostringstream message;
    message << '"' << key << "\" must be " << allowed << ", not the " << value.typeName() << ' ' << value;
    throw AbleParameterError(message.str());
  }

  const ParameterList& list_;
};

void readAnasaziKeys(const Reader& reader, Options& options) {
  options.tolerance = reader.number("Convergence Tolerance", false);
  options.relativeTolerance = reader.flag("Relative Convergence Tolerance", options.relativeTolerance);
  options.maxRestarts = reader.integerOr("Maximum Restarts", -1);
  options.blockSize = reader.integerOr("Block Size", 0);
  options.numBlocks = reader.integerOr("Num Blocks", 0);
  options.verbosity = reader.integer("Verbosity", Errors, 0);
  options.outputProcessor = reader.integer("Output Processor", options.outputProcessor, 0);
}

void readOwnKeys(const Reader& reader, Options& options) {
  options.method = reader.choice("Method", {"able-chebyshev", "able", "lanczos-chebyshev", "lanczos"});
  options.filterAtRestart = reader.choice("Filter", {"operator", "restart"}) == "restart";
  options.twoSided = reader.flag("Two-Sided", options.twoSided);
  options.degree = reader.integerOr("Degree", 0);
  const ChebyshevEllipse ellipse{reader.number("Ellipse Center", true),
                                 reader.number("Ellipse Focus Squared", true)};
  if (ellipse.center != 0.0 || ellipse.focusSquared != 0.0) options.ellipse = ellipse;
  options.seed = reader.integer("Seed", options.seed, 0);
  options.checkMissed = reader.flag("Check Missed Values", options.checkMissed);
  options.semiBiorthogonal = reader.flag("Semi-Biorthogonality", options.semiBiorthogonal);
  if (const double cost = reader.number("Operator Cost", false); cost > 0) options.operatorCost = cost;
  options.maxBasisSize = reader.integer("Maximum Basis Size", options.maxBasisSize, 1);
}

}  // namespace

Options parseOptions(const ParameterList& parameters) {
  Options options;
  const Reader top(parameters);
  if (!parameters.isParameter("Sort Manager")) {
    options.which = top.choice("Which", {"LM", "SM", "LR", "SR", "LI", "SI"});
  }
  readAnasaziKeys(top, options);
  if (!parameters.isParameter("ABLE")) return options;
  if (!parameters.isSublist("ABLE")) throw AbleParameterError("\"ABLE\" must be a sublist");
  refuseUnknownKeys(parameters.sublist("ABLE"));
  readOwnKeys(Reader(parameters.sublist("ABLE")), options);
  return options;
}

}  // namespace Anasazi::detail
