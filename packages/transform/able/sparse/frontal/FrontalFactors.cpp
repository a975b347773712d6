#include "able/sparse/frontal/FrontalFactors.hpp"

#include <cstring>
#include <numeric>

#include "able/ritz/Ordering.hpp"

namespace Anasazi::detail {
namespace {

/// Builds each front from the entries of the matrix, and from the Schur complements that wait on a stack.
template <class Scalar>
class FrontAssembler {
 public:
  FrontAssembler(const AssemblyTree& tree, std::vector<Scalar> values)
      : tree_(tree), values_(std::move(values)), rowPlaces_(tree.labels.size()), columnPlaces_(rowPlaces_) {}

  /// Returns how many rows and columns are fully summed: the node's own, and those that its children delayed.
  int assemble(const AssemblyTree::Node& node, Front<Scalar>& front) {
    label(node, front);
    front.clear();
    for (int k = tree_.entryStart[node.first]; k < tree_.entryStart[node.first + node.pivots]; ++k)
      front.column(columnPlaces_[tree_.entries[k].column])[rowPlaces_[tree_.entries[k].row]] += values_[k];
    for (int child = 0; child < node.children; ++child) pop(front);
    return front.size() - count(node.border);
  }

  void push(const Front<Scalar>& front, int pivots, int summed) {
    const int size = front.size() - pivots;
    if (size == 0) return;
    waiting_.push_back({size, summed - pivots, rows_.size(), stack_.size()});
    rows_.insert(rows_.end(), front.rows.begin() + pivots, front.rows.end());
    columns_.insert(columns_.end(), front.columns.begin() + pivots, front.columns.end());
    stack_.resize(stack_.size() + static_cast<std::size_t>(size) * size);
    Scalar* target = stack_.data() + waiting_.back().firstEntry;
    for (int j = pivots; j < front.size(); ++j) target = std::copy_n(front.column(j) + pivots, size, target);
  }

 private:
  struct Complement {
    int size;
    int delayed;  ///< its leading rows and columns
    std::size_t firstLabel;
    std::size_t firstEntry;
  };

  void label(const AssemblyTree::Node& node, Front<Scalar>& front) {
    const auto labelSide = [&](std::vector<int>& labels, const std::vector<int>& stacked,
                               std::vector<int>& places) {
      labels.resize(node.pivots);
      std::iota(labels.begin(), labels.end(), node.first);
      for (auto child = waiting_.end() - node.children; child != waiting_.end(); ++child)
        std::copy_n(stacked.begin() + child->firstLabel, child->delayed, std::back_inserter(labels));
      labels.insert(labels.end(), node.border.begin(), node.border.end());
      for (int i = 0; i < count(labels); ++i) places[labels[i]] = i;
    };
    labelSide(front.rows, rows_, rowPlaces_);
    labelSide(front.columns, columns_, columnPlaces_);
  }

  void pop(Front<Scalar>& front) {
    const Complement top = waiting_.back();
    int* places = rows_.data() + top.firstLabel;
    for (int i = 0; i < top.size; ++i) places[i] = rowPlaces_[places[i]];
    const Scalar* source = stack_.data() + top.firstEntry;
    for (int j = 0; j < top.size; ++j, source += top.size) {
      Scalar* target = front.column(columnPlaces_[columns_[top.firstLabel + j]]);
      for (int i = 0; i < top.size; ++i) target[places[i]] += source[i];
    }
    rows_.resize(top.firstLabel);
    columns_.resize(top.firstLabel);
    stack_.resize(top.firstEntry);
    waiting_.pop_back();
  }

  const AssemblyTree& tree_;
  std::vector<Scalar> values_;
  std::vector<int> rowPlaces_;  // of each label, in the present front
  std::vector<int> columnPlaces_;
  std::vector<Complement> waiting_;
  std::vector<int> rows_;
  std::vector<int> columns_;
  HugeVector<Scalar> stack_;
};

/// For a positive x. It clears the mantissa.
double powerOfTwoUnder(double x) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof x);
  bits = bits >> 52U << 52U;
  std::memcpy(&x, &bits, sizeof x);
  return x;
}

/// Of L or U, with room for delayed pivots. Room that stays unused takes no memory.
std::size_t likelyEntries(const AssemblyTree& tree) {
  std::size_t entries = 0;
  for (const AssemblyTree::Node& node : tree.nodes)
    entries += node.pivots * (node.border.size() + node.pivots / 2);
  return entries + entries / 2;
}

}  // namespace

template <class Scalar>
FrontalFactors<Scalar>::FrontalFactors(std::shared_ptr<const AssemblyTree> tree,
                                       const std::vector<Scalar>& values)
    : tree_(std::move(tree)), work_(2 * tree_->labels.size()) {
  lower_.reserve(likelyEntries(*tree_));
  upper_.reserve(likelyEntries(*tree_));
  pivots_.reserve(tree_->labels.size());
  FrontAssembler<Scalar> assembler(*tree_, equilibrated(values));
  Front<Scalar> front;
  for (const AssemblyTree::Node& node : tree_->nodes) {
    const int summed = assembler.assemble(node, front);
    const std::optional<int> pivots = front.eliminate(summed);
    if (!pivots || (node.border.empty() && *pivots < summed)) return;
    keep(front, *pivots);
    assembler.push(front, *pivots, summed);
  }
}

// Ruiz's iteration divides each row and column by the root of its largest entry. The pivots depend on the
// scales of the rows alone, so a last pass gives each row the 1-norm 1. By its largest entry, a dense row
// would outgrow the others and delay their pivots.
template <class Scalar>
std::vector<Scalar> FrontalFactors<Scalar>::equilibrated(const std::vector<Scalar>& values) {
  constexpr int passes = 3;
  const std::vector<AssemblyTree::Entry>& entries = tree_->entries;
  const int n = count(tree_->labels);
  std::vector<Scalar> scaled(entries.size());
  for (int k = 0; k < count(entries); ++k) scaled[k] = values[entries[k].source];
  rowScales_.assign(n, 1);
  columnScales_.assign(n, 1);
  const auto entry = [&](int k) {
    return scaled[k] * rowScales_[entries[k].row] * columnScales_[entries[k].column];
  };
  for (int pass = 1; pass <= passes; ++pass) {
    std::vector<double> inRow(n), inColumn(n);
    for (int k = 0; k < count(entries); ++k) {
      const double modulus = roughModulus(entry(k));
      double& size = inRow[entries[k].row];
      size = pass < passes ? std::max(size, modulus) : size + modulus;
      inColumn[entries[k].column] = std::max(inColumn[entries[k].column], modulus);
    }
    for (int i = 0; i < n; ++i) {
      if (inRow[i] > 0) rowScales_[i] /= pass < passes ? std::sqrt(inRow[i]) : inRow[i];
      if (inColumn[i] > 0 && pass < passes) columnScales_[i] /= std::sqrt(inColumn[i]);
    }
  }
  // Powers of two add no rounding.
  for (double& scale : rowScales_) scale = powerOfTwoUnder(scale);
  for (double& scale : columnScales_) scale = powerOfTwoUnder(scale);
  for (int k = 0; k < count(entries); ++k) scaled[k] = entry(k);
  rowScales_ = pick(rowScales_, tree_->labels);
  columnScales_ = pick(columnScales_, tree_->labels);
  return scaled;
}

template <class Scalar>
void FrontalFactors<Scalar>::keep(const Front<Scalar>& front, int pivots) {
  for (int j = 0; j < pivots; ++j)
    pivots_.push_back({front.rows[j], front.columns[j], 1.0 / front.column(j)[j]});
  const Pivot* own = pivots_.data() + pivots_.size() - pivots;
  lower_.append(front.rows, pivots, [&](int i, int j) { return front.column(j)[i]; });
  upper_.append(front.columns, pivots,
                [&](int i, int j) { return plainProduct(front.column(i)[j], own[j].inverse); });
}

// K⁻* b is the conjugate of K⁻ᵀ applied to the conjugate of b, and Kᵀ swaps the roles of rows and columns.
template <class Scalar>
void FrontalFactors<Scalar>::solve(Matrix<Scalar>& b, bool adjoint) {
  const std::vector<int>& labels = tree_->labels;
  const std::vector<double>& before = adjoint ? columnScales_ : rowScales_;
  const std::vector<double>& after = adjoint ? rowScales_ : columnScales_;
  const auto facing = [&](Scalar z) { return adjoint ? conjugate(z) : z; };
  const int n = count(labels);
  TwoColumns<Scalar>*const y = work_.data(), *const x = y + n;
  for (int first = 0; first < b.cols(); first += 2) {
    const int second = std::min(first + 1, b.cols() - 1);
    for (int i = 0; i < n; ++i) {
      y[labels[i]] =
          TwoColumns<Scalar>::of(before[i] * facing(b(i, first)), before[i] * facing(b(i, second)));
    }
    (adjoint ? upper_ : lower_).forward(y);
    for (const Pivot& pivot : pivots_) {
      TwoColumns<Scalar> quotient{};
      quotient.subtract(-pivot.inverse, y[adjoint ? pivot.column : pivot.row]);
      x[adjoint ? pivot.row : pivot.column] = quotient;
    }
    (adjoint ? lower_ : upper_).backward(x);
    for (int i = 0; i < n; ++i) {
      b(i, first) = after[i] * facing(x[labels[i]][0]);
      b(i, second) = after[i] * facing(x[labels[i]][1]);
    }
  }
}

template class FrontalFactors<double>;
template class FrontalFactors<Complex>;

}  // namespace Anasazi::detail
