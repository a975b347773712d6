#pragma once

#include <Teuchos_ParameterList.hpp>
#include <Teuchos_RCP.hpp>
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "AnasaziChebyshevEllipse.hpp"

namespace Anasazi::detail {

enum class TransformType {
  none,       ///< A itself, or M⁻¹ A
  automatic,  ///< that, or rational Krylov
  rational,
  shiftInvert,
  partOfShiftInvert,  ///< for a real problem and a complex shift: the solver gives one part of its solutions
  cayley,
};

/// What the sublist "Transform" says of the method.
struct TransformOptions {
  TransformType type = TransformType::none;
  std::complex<double> shift;
  double cayleyZero = 0;
  std::optional<double> radius;
  bool whichWasGiven = false;
  bool ranksImages = false;  ///< "Which" ranks the eigenvalues of the shifted operator, as in ARPACK

  bool shifted() const { return type >= TransformType::shiftInvert; }
};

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

  TransformOptions transform;  ///< parseOptions() leaves it alone

  bool filtered() const { return method == "able-chebyshev" || method == "lanczos-chebyshev"; }
  /// What "Num Blocks" and "Maximum Basis Size" allow, where the solver would take that block.
  int largestBasis(int block = 2) const {
    const std::int64_t blocks = numBlocks.value_or(maxBasisSize);
    return static_cast<int>(std::min<std::int64_t>(maxBasisSize, blocks * blockSize.value_or(block)));
  }
  /// ABLE, and not the paper's plain block Lanczos.
  bool adaptive() const { return method.rfind("able", 0) == 0; }
  /// Whether a key speaks of the filter or the process, so that the user expects those to run.
  bool tunesTheFilter() const {
    return method != Options().method || filterAtRestart || degree || ellipse || numBlocks ||
           process != "auto" || convergeOnValues;
  }
};

/// The default is the first.
const std::vector<std::string>& methodNames();

/// Throws AbleParameterError for a value out of range, or an unknown key in the sublist "ABLE".
Options parseOptions(const Teuchos::ParameterList& parameters);

/// Every key, with its default and its description.
Teuchos::RCP<const Teuchos::ParameterList> validParameters();

}  // namespace Anasazi::detail
