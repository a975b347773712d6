#pragma once

#include "AnasaziSpectralTransform.hpp"
#include "able/adapter/Adapters.hpp"
#include "able/adapter/OperatorMap.hpp"
#include "able/solver/Solve.hpp"

namespace Anasazi::detail {

/// Turns the solution for a SpectralTransform into that for its pencil.
class Pencil {
 public:
  Pencil(const SpectralTransform& transform, const TransformOptions& transformOptions, const Options& options,
         const Tpetra::MultiVector<double>& like);

  /// Pairs that miss the pencil's tolerance become approximations. Returns the largest ratio of a residual to
  /// its limit.
  double transformBack(Solution<double>& solution) const;

 private:
  using Storage = MultiVecStorage<double, Tpetra::MultiVector<double>>;

  struct Side {
    Block<double> vectors;
    Block<double> weighted;  ///< M x, or M* y
    std::vector<double> residuals;
    std::vector<double> excesses;
  };

  static Block<double> times(const Tpetra::Operator<double>& op, const Block<double>& x,
                             Teuchos::ETransp mode);
  Block<double> inverseTimes(const Block<double>& x, Teuchos::ETransp mode) const;
  Side measure(const Block<double>& vectors, const Points& values, Teuchos::ETransp mode) const;
  std::vector<bool> finite(const Points& values) const;
  std::string shortfallReason(bool allFinite) const;

  const SpectralTransform& transform_;
  const TransformOptions& transformOptions_;
  Tolerance tolerance_;
  double massNorm_;
};

}  // namespace Anasazi::detail
