#include "able/sparse/StoredSolver.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/method/rational/Goal.hpp"
#include "able/problem/Candidates.hpp"
#include "able/sparse/Components.hpp"
#include "able/sparse/FactorizationCost.hpp"
#include "able/sparse/Gershgorin.hpp"
#include "able/sparse/ShiftedSystems.hpp"
#include "able/tpetra/entries/RowNorms.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
class StoredSolver final : public LinearSolver<F> {
 public:
  StoredSolver(const Problem<F>& problem, const SolverOptions& options)
      : pencil_(problem.pencil),
        start_(problem.start),
        wanted_(problem.wanted),
        options_(options.forTolerance(problem.tolerance.tol)) {}

  ShiftedSolve<F> factorize(Complex s, bool strict) override {
    requireRoom(s);
    return systems().shifted(s, strict);
  }

  ShiftedSolve<F> factorizeMass() override {
    if (!massIsDiagonal()) requireRoom(0);
    return systems().mass();
  }

  SolverHints<F> hints() override {
    constexpr double presumedDirectCost = 20, preconditionerCost = 1;  // in solves, where the fill is unknown
    requireRoom(0);
    SolverHints<F> hints{options_.direct ? presumedDirectCost : preconditionerCost, 2, scale()};
    if (const std::optional<Fill> fill = systems().fill()) {
      hints.factorizationCost = factorizationWork(*fill) / stepWork(*fill, order());
      hints.heldFactorizations = std::max(held(*fill), 1);
    }
    // Beside constraints, the start that needs no equilibration leaves the far bound a floor of rounding.
    // But no diagonal scaling lifts a direction that M annihilates by cancellation.
    if (pencil_.m && (massIsDiagonal() || (massHasZeroRows() && systems().massIsWellConditioned())))
      hints.equilibrate = [this](const Block<F>& x) { systems().equilibrate(x); };
    if (scale().isBound && options_.direct) hints.enclosure = GershgorinDiscs(*entries());
    return hints;
  }

  double tolerance() const override { return options_.innerTolerance(); }
  bool isDirect() const override { return options_.direct; }
  bool massHasZeroRows() override { return entries()->massHasZeroRows(); }
  bool massIsDiagonal() override { return entries()->massIsDiagonal(); }

  std::optional<std::vector<int>> components() override { return strongComponents(*entries()->pattern); }

  std::optional<OperatorCost> operatorCost(bool shifted) override {
    constexpr double division = 8;  // flops for each row, with its copies
    if (!shifted && massIsDiagonal()) return OperatorCost::ofFlops(2 * nonzeros() / order() + division);
    const std::optional<Fill> fill = systems().fill();
    return fill ? std::optional(solveCost(*fill, order())) : std::nullopt;
  }

  /// A penalty gives eigenvalues so large that rational Krylov cannot tell them from infinite ones.
  bool resolvesAllRows() override {
    return !Goal::of(wanted_)->isHalfPlane() || wanted_.radius ||
           scale().largest < SpectralScale::largestRadius * scale().typical;
  }

  bool beatsFilter(double work) override {
    const double least = workThatRepaysAnalysis(nonzeros(), order());
    if (largestUnderestimate * work <= least) return false;
    if (!spread_) spread_ = diagonalSpread(stored().rows());
    const double likely = likelyFilterWork(work, *spread_),
                 excess = likely > least ? likely / workOfRational() : 0;
    return excess > (std::exchange(lastExcess_, excess) > 1 ? 1 : forecastScatter);
  }

  std::vector<std::string> warnings() const override {
    if (!systems_ || systems_->pinned() == 0) return {};
    return {"to within rounding, A and M have a common null space of dimension " +
            std::to_string(systems_->pinned()) +
            ", as a free constant of the pressure gives; that many unknowns were fixed at zero, which "
            "changes no other eigenvalue"};
  }

 private:
  const RowEntries<F>& stored() const { return dynamic_cast<const RowEntries<F>&>(*pencil_.entries); }
  double order() const { return static_cast<double>(start_.length()); }

  double nonzeros() {
    return nonzeros_ ? *nonzeros_
                     : nonzeros_.emplace(start_.ranks().total(static_cast<double>(stored().ownNonzeros)));
  }

  const std::shared_ptr<const PencilEntries<F>>& entries() {
    if (!entries_) entries_ = std::make_shared<const PencilEntries<F>>(stored().rows());
    return entries_;
  }

  const SpectralScale& scale() {
    return scale_ ? *scale_
                  : scale_.emplace(entries()->scale(
                        start_.ranks(), wanted_.inSlowRows ? std::optional(wanted_.nev) : std::nullopt));
  }
  ShiftedSystems<F>& systems() {
    return systems_ ? *systems_ : systems_.emplace(entries(), pencil_, start_, options_);
  }
  int held(const Fill& fill) {
    return factorizationsThatFit(fill, availableMemory(*entries()->pattern, fill));
  }

  /// Only a factorisation of which we know that it cannot fit is refused.
  void requireRoom(Complex pole) {
    const std::optional<Fill> fill = systems().fill();
    if (!fill) return;
    const double memory = availableMemory(*entries()->pattern, *fill);
    const double bytes = (isReal<F> && pole.imag() == 0 ? 1 : 2) * fill->bytes;
    if (bytes < memory) return;
    throw AbleMemoryError("a factorisation needs " + complexText(bytes / 1e9) + " GB, and there are " +
                          complexText(memory / 1e9) + R"(; use more nodes, or the "Solver" belos)");
  }

  /// It is infinite if the factors may not fit. The first call pays for the analysis.
  double workOfRational() {
    if (workOfRational_) return *workOfRational_;
    const double n = order();
    const Fill fill = systems().roughFill().value_or(Fill{n * n, n * n * n, 12 * n * n});  // dense, at worst
    return workOfRational_.emplace(held(fill) > 0 && resolvesAllRows() ? rationalWork(fill, n, wanted_.nev)
                                                                       : infinity);
  }

  Pencil<F> pencil_;
  Block<F> start_;
  Wanted wanted_;
  SolverOptions options_;
  std::optional<double> nonzeros_;
  std::shared_ptr<const PencilEntries<F>> entries_;
  std::optional<SpectralScale> scale_;
  std::optional<ShiftedSystems<F>> systems_;
  std::optional<double> spread_;
  std::optional<double> workOfRational_;
  double lastExcess_ = 0;
};

}  // namespace

template <class F>
void addStoredSolver(Problem<F>& problem, const SolverOptions& options) {
  problem.makeSolver = [options](const Problem<F>& transformed) {
    return std::make_shared<StoredSolver<F>>(transformed, options);
  };
}

ABLE_FOR_BOTH_FIELDS(addStoredSolver);

}  // namespace Anasazi::detail
