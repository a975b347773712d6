#pragma once

#include <optional>

#include "able/solver/Context.hpp"

namespace Anasazi::detail {

/// A Lanczos process together with the Ritz pairs of A that its bases hold.
template <class F>
class Iteration {
 public:
  Iteration(Context<F>& context, ProcessSetup<F> setup, const Block<F>& rightStart,
            const Block<F>& leftStart = {});

  bool canStep() const { return process_.health() == Health::sound && !process_.full(); }
  void step();

  /// Steps until the basis is full, or, from `leastSize` on, until `enough` says so.
  void fill(int leastSize = 0, const std::function<bool()>& enough = {});

  /// A look at the Ritz values costs a Schur form, which only a costly step outweighs.
  bool worthALook() const;

  /// Whether the relation alone suggests that the `number` most wanted vectors have residuals under `aim`.
  bool looksConverged(int number, double aim) const;

  /// Keeps the best `keep` Ritz vectors; behind a filter, the most amplified. Returns the dropped values of
  /// T.
  Points restart(int keep);

  /// As above, with a choice of one's own.
  Points restart(const typename Process<F>::Selection& select);

  void reserve(int capacity) { process_.reserve(capacity); }

  Context<F>& context() const { return context_; }
  const Process<F>& process() const { return process_; }
  const std::optional<ChebyshevFilter>& filter() const { return process_.setup().filter; }

  /// Of A on the complement of the locked vectors. They are valid until the next step or restart.
  const RitzPairs<F>& ritzPairs();
  const RitzPairs<F>& leftRitzPairs();

  /// ‖C‖ / ‖T‖ for the `number` most wanted Schur vectors: how far the process itself has converged.
  double relationResidual(int number) const;

  /// The fields of the history that describe the process.
  AbleCycle describe() const;

 private:
  RitzPairs<F> project(const KrylovBasis<F>& side, bool left);
  std::vector<int> mostWanted(const Points& values, int number) const;

  Context<F>& context_;
  Process<F> process_;
  std::optional<RitzPairs<F>> right_;
  std::optional<RitzPairs<F>> left_;
};

}  // namespace Anasazi::detail
