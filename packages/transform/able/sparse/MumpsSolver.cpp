#include "able/sparse/SparseSolver.hpp"

#ifdef ABLE_HAS_MUMPS
#include <Teuchos_DefaultMpiComm.hpp>
#include <array>

#include "AnasaziAbleErrors.hpp"
#include "able/sparse/Gatherer.hpp"
#include "able/sparse/MumpsInstance.hpp"

namespace Anasazi::detail {
namespace {

/// What the factorisations of one pattern share. An instance that is let go serves the next one.
class MumpsAnalysis : public std::enable_shared_from_this<MumpsAnalysis> {
 public:
  explicit MumpsAnalysis(const SparsePattern& pattern)
      : owner_(pattern.comm),
        comm_(owner_->getSize() == 1 ? MPI_COMM_SELF : Teuchos::getRawMpiComm(*owner_)),
        rows_(owner_, pattern.rows()),
        entries_(owner_, pattern.columns.size()),
        nonzeros_(pattern.sum(pattern.columns.size())) {
    std::vector<MUMPS_INT> rows, columns;
    for (int i = 0; i < pattern.rows(); ++i) rows.resize(pattern.rowStart[i + 1], pattern.firstRow + i + 1);
    for (const std::int64_t column : pattern.columns) columns.push_back(column + 1);
    places_ = {static_cast<MUMPS_INT>(pattern.order), entries_.gathered(rows), entries_.gathered(columns)};
    order(hasDenseLines() ? MumpsOrdering::quasiDense : MumpsOrdering::minimumFill);
  }

  const Fill& fill() const { return fill_; }

  template <class Scalar>
  Factors<Scalar> factorize(const std::vector<Scalar>& values) {
    if (!std::exchange(begun_, true)) plan();
    const std::shared_ptr<Slot<Scalar>> slot = vacantSlot<Scalar>();
    std::vector<Scalar> all = entries_.gathered(values);
    if (!succeeds(*slot, [&](auto& mumps) { return mumps.factorize(std::move(all)); })) return {};
    return [self = shared_from_this(), slot](Matrix<Scalar>& b, bool adjoint) {
      self->solve(*slot, b, adjoint);
    };
  }

 private:
  /// It is empty on a rank that takes no part.
  template <class Scalar>
  using Slot = std::optional<MumpsInstance<Scalar>>;

  template <class Scalar>
  using Slots = std::vector<std::shared_ptr<Slot<Scalar>>>;

  /// Minimum fill takes quadratic time on those.
  bool hasDenseLines() const {
    std::vector<int> lengths(rows_.total() + 1);
    for (const MUMPS_INT i : places_.rows) ++lengths[i];
    for (const MUMPS_INT j : places_.columns) ++lengths[j];
    return *std::max_element(lengths.begin(), lengths.end()) > 10 * std::sqrt(places_.order);
  }

  /// Keeps the ordering if it is the best so far.
  void order(MumpsOrdering ordering) {
    const auto slot = std::make_shared<Slot<double>>();
    if (owner_->getRank() == 0) slot->emplace(MPI_COMM_SELF);
    succeeds(*slot, [&](auto& mumps) { return mumps.analyze(places_, ordering); });
    std::array<double, 3> found{};
    if (*slot) {
      const double entries = (*slot)->result(20);  // a negative count is in millions
      found = {entries < 0 ? -1e6 * entries : entries, (*slot)->flops(), 1e6 * (*slot)->result(17)};
    }
    MPI_Bcast(found.data(), count(found), MPI_DOUBLE, 0, comm_);
    if (fill_.entries > 0 && found[1] >= fill_.flops) return;
    fill_ = {found[0], found[1], found[2]};
    if (*slot) permutation_ = (*slot)->permutation();
    std::get<Slots<double>>(slots_) = {slot};
  }

  void plan() {
    if (repaysDissection(fill_, nonzeros_, places_.order)) order(MumpsOrdering::nestedDissection);
    parallel_ = repaysMessages(fill_, owner_->getSize());
    if (parallel_) slots_ = {};
  }

  template <class Scalar>
  std::shared_ptr<Slot<Scalar>> vacantSlot() {
    const auto isVacant = [](const auto& slot) { return slot.use_count() == 1; };
    auto& own = std::get<Slots<Scalar>>(slots_);
    if (const auto vacant = std::find_if(own.begin(), own.end(), isVacant); vacant != own.end())
      return *vacant;
    auto& others = std::get < isReal<Scalar> ? 1 : 0 > (slots_);
    others.erase(std::remove_if(others.begin(), others.end(), isVacant), others.end());
    const auto slot = std::make_shared<Slot<Scalar>>();
    if (parallel_ || owner_->getRank() == 0) slot->emplace(parallel_ ? comm_ : MPI_COMM_SELF);
    succeeds(*slot,
             [&](auto& mumps) { return mumps.analyze(places_, MumpsOrdering::given, permutation_.data()); });
    return own.emplace_back(slot);
  }

  /// False for a singular matrix. Any other failure throws on every rank.
  template <class Scalar, class Step>
  bool succeeds(Slot<Scalar>& slot, Step step) const {
    std::array<int, 2> status{};
    if (slot) status = {step(*slot), slot->result(2)};
    MPI_Bcast(status.data(), count(status), MPI_INT, 0, comm_);
    if (status[0] >= 0 || status[0] == -6 || status[0] == -10) return status[0] >= 0;
    const std::string codes =
        "INFOG(1) = " + std::to_string(status[0]) + ", INFOG(2) = " + std::to_string(status[1]);
    if (status[0] == -5 || status[0] == -7 || status[0] == -13) {
      throw AbleMemoryError("MUMPS ran out of memory, with " + codes +
                            R"(; use more nodes, or the "Solver" belos)");
    }
    throw AbleInnerSolveError("MUMPS failed, with " + codes);
  }

  // MUMPS solves with the transpose, and K⁻* b is the conjugate of K⁻ᵀ applied to the conjugate of b.
  template <class Scalar>
  void solve(Slot<Scalar>& slot, Matrix<Scalar>& b, bool adjoint) const {
    const auto conjugateAll = [&] {
      if (adjoint && !isReal<Scalar>)
        b = Matrix<Scalar>::generate(b.rows(), b.cols(), [&](int i, int j) { return conjugate(b(i, j)); });
    };
    conjugateAll();
    rows_.onWhole(b, [&](Matrix<Scalar>& whole) {
      succeeds(slot, [&](auto& mumps) { return mumps.solve(whole, adjoint); });
    });
    conjugateAll();
  }

  Teuchos::RCP<const Teuchos::Comm<int>> owner_;
  MPI_Comm comm_;
  Gatherer rows_;
  Gatherer entries_;
  double nonzeros_;
  MumpsCoordinates places_;
  std::vector<MUMPS_INT> permutation_;
  Fill fill_;
  bool begun_ = false;
  bool parallel_ = false;
  std::tuple<Slots<double>, Slots<Complex>> slots_;
};

class MumpsSolver final : public SparseSolver {
 public:
  explicit MumpsSolver(const SparsePattern& pattern) : analysis_(std::make_shared<MumpsAnalysis>(pattern)) {}

  std::optional<Fill> fill() override { return analysis_->fill(); }
  Factors<double> factorize(const std::vector<double>& values) override {
    return analysis_->factorize(values);
  }
  Factors<Complex> factorize(const std::vector<Complex>& values) override {
    return analysis_->factorize(values);
  }

 private:
  std::shared_ptr<MumpsAnalysis> analysis_;
};

}  // namespace

std::unique_ptr<SparseSolver> mumpsSolver(const PatternPtr& pattern) {
  int running = 0;
  MPI_Initialized(&running);
  if (running == 0 || pattern->sum(pattern->columns.size()) > std::numeric_limits<int>::max()) return nullptr;
  return std::make_unique<MumpsSolver>(*pattern);
}

}  // namespace Anasazi::detail
#else
std::unique_ptr<Anasazi::detail::SparseSolver> Anasazi::detail::mumpsSolver(const PatternPtr& /*pattern*/) {
  return nullptr;
}
#endif
