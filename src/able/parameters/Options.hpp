#pragma once

#include <Teuchos_ParameterList.hpp>
#include <Teuchos_RCP.hpp>
#include <optional>
#include <string>
#include <vector>

#include "AnasaziChebyshevEllipse.hpp"
#include "able/method/able/Pairing.hpp"

namespace Anasazi::detail {

/// The validated parameters. What is absent is chosen by the solver.
struct Options {
  std::string which = "LM";
  double tolerance = 0;
  bool relativeTolerance = true;
  std::optional<int> maxRestarts;
  std::optional<int> blockSize;
  std::optional<int> numBlocks;
  int verbosity = 0;
  int outputProcessor = 0;

  std::string method = "able-chebyshev";
  bool filterAtRestart = false;
  bool twoSided = true;
  std::string process = "auto";  ///< or "able" or "arnoldi"
  bool convergeOnValues = false;
  std::optional<int> degree;
  std::optional<ChebyshevEllipse> ellipse;
  std::string balance = "auto";
  bool dropBoundaryRows = false;
  int seed = 0;
  bool checkMissed = true;
  bool requireDigits = false;
  std::optional<bool> semiBiorthogonal;  ///< if absent, on in a solver manager and off in Anasazi::Able
  std::optional<double> operatorCost;
  int maxBasisSize = 3000;

  bool filtered() const { return method == "able-chebyshev" || method == "lanczos-chebyshev"; }

  /// Whether both sides must run as one Lanczos process, whatever that costs.
  bool demandsAble() const {
    return process == "able" || (process == "auto" && (!filtered() || convergeOnValues));
  }

  Normalization normalization() const {
    return method.rfind("able", 0) == 0 ? Normalization::svd : Normalization::qr;
  }
};

/// The default is the first.
const std::vector<std::string>& methodNames();

/// Throws AbleParameterError for a value out of range, or an unknown key in the sublist "ABLE".
Options parseOptions(const Teuchos::ParameterList& parameters);

/// Every key, with its default and its description.
Teuchos::RCP<const Teuchos::ParameterList> validParameters();

}  // namespace Anasazi::detail
