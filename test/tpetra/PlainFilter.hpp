#pragma once

#include "support/Distributing.hpp"

namespace Anasazi::test {

/// A matrix of any scalar, with the pattern and the distribution of a real one, and its filter by plain
/// loops.
template <class Scalar>
class PlainFilter {
 public:
  PlainFilter(const KnownProblem& problem, Layout layout)
      : whole_(problem.rows()), matrix_(distribute(problem, layout)), rows_(rowsOf(extractRows(*matrix_))) {
    for (int k = 0; k < Wavefront::depth + 2; ++k)
      recurrence_.steps.push_back({inField({0.2, 0.1}), k == 0 ? 0 : inField({0.5, -0.03 * k})});
    for (const int side : {0, 1}) {
      for (int j = 0; j < widest; ++j) expected_[side].push_back(filtered(side, j));
    }
  }

  /// Runs both sides on the union of the patterns or each on its own copy, and then each side alone.
  /// Returns the storage.
  template <template <class, class, int> class Filter>
  std::string expectSameBy(bool joint, bool mayStripe) {
    using Copies = MatrixCopies<Filter, Scalar, Crs::device_type>;
    using Entry = typename Copies::Entry;
    Permutation order;
    Copies right(matrix_->getComm(), false, mayStripe), left(matrix_->getComm(), true, mayStripe);
    if (joint) {
      right.buildJoint(left, rows_, order);
    } else {
      right.buildOwn(rows_, order);
      left.buildOwn(rows_, order);
      right.pairWith(left);
    }
    for (const int width : {2, 1, 4, 3, 5, widest}) {
      std::array x{start(0, width), start(1, width)}, y = x;
      const auto in = [&](int side) { return tall<const Entry>(x[side], width); };
      const auto out = [&](int side) { return tall<Entry>(y[side], width); };
      right.runWithAdjoint(recurrence_, {in(0), in(1)}, {out(0), out(1)});
      for (const int side : {0, 1}) expectFiltered(side, width, y[side]);
      y = x;
      right.run(recurrence_, in(0), out(0));
      left.run(recurrence_.conjugated(), in(1), out(1));
      for (const int side : {0, 1}) expectFiltered(side, width, y[side]);
    }
    return right.name("none");
  }

 private:
  static constexpr int widest = 9;

  static Complex inField(Complex z) { return Complex(narrow<Scalar>(z)); }
  static Complex entryFor(double real) { return inField({real, std::sin(7 * real)}); }

  static Complex startAt(int side, std::int64_t i, int j) {
    const auto angle = static_cast<double>(i * (2 * j + side + 1));
    return inField({std::sin(angle), std::cos(3 * angle)});
  }

  static DistributedRows<Scalar> rowsOf(const DistributedRows<double>& real) {
    HugeVector<Scalar> values(real.rows.entries());
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = narrow<Scalar>(entryFor(real.rows.values[k]));
    DistributedRows<Scalar> rows{{real.rows}, real.halo};
    rows.rows.values = rows.rows.keep(std::move(values));
    return rows;
  }

  std::int64_t globalRow(int i) const {
    return matrix_->getRowMap()->getGlobalElement(i) - matrix_->getRowMap()->getIndexBase();
  }

  template <class Entry>
  Tall<Entry> tall(HugeVector<Scalar>& block, int width) const {
    return {reinterpret_cast<Entry*>(block.data()), block.size() / width, rows_.rows.rows, width};
  }

  HugeVector<Scalar> start(int side, int width) const {
    HugeVector<Scalar> block(rows_.rows.rows * width);
    for (int at = 0, n = rows_.rows.rows; at < count(block); ++at)
      block[at] = narrow<Scalar>(startAt(side, globalRow(at % n), at / n));
    return block;
  }

  Points filtered(int side, int j) const {
    const Recurrence recurrence = side == 0 ? recurrence_ : recurrence_.conjugated();
    Points x(whole_.rows()), y(x.size()), values(whole_.real.size());
    std::transform(whole_.real.begin(), whole_.real.end(), values.begin(), entryFor);
    for (int i = 0; i < count(x); ++i) x[i] = startAt(side, i, j);
    for (const auto& [alpha, beta] : recurrence.steps) {
      for (int i = 0; i < count(x); ++i) y[i] = -alpha * recurrence.shift * x[i] - beta * y[i];
      for (int i = 0; i < count(x); ++i) {
        for (std::size_t k = whole_.rowStart[i]; k < whole_.rowStart[i + 1]; ++k) {
          if (side == 0) y[i] += alpha * values[k] * x[whole_.columns[k]];
          if (side == 1) y[whole_.columns[k]] += alpha * std::conj(values[k]) * x[i];
        }
      }
      std::swap(x, y);
    }
    return x;
  }

  void expectFiltered(int side, int width, const HugeVector<Scalar>& found) const {
    double error = 0, size = 0;
    for (int at = 0, n = rows_.rows.rows; at < count(found); ++at) {
      const Complex expected = expected_[side][at / n][globalRow(at % n)];
      error += std::norm(Complex(found[at]) - expected);
      size += std::norm(expected);
    }
    const double epsilon = std::numeric_limits<decltype(std::abs(Scalar()))>::epsilon();
    EXPECT_LE(std::sqrt(error), 100 * epsilon * std::sqrt(size))
        << "side " << side << ", " << width << " wide, " << usableLanes() << " lanes";
  }

  SparseRows whole_;
  Teuchos::RCP<Crs> matrix_;
  DistributedRows<Scalar> rows_;
  Recurrence recurrence_{inField({0.7, -0.4}), {}};
  std::array<std::vector<Points>, 2> expected_;
};

}  // namespace Anasazi::test
