#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "AnasaziAbleReport.hpp"
#include "able/space/LinearMap.hpp"

namespace Anasazi::detail {

enum class Side { right, left };

template <class F>
class Entries;

/// A x = λ M x. A standard problem has no M.
template <class F>
struct Pencil {
  MapPtr<F> a;
  MapPtr<F> m;
  MapPtr<F> aAdjoint;  ///< null if there is none; then M has none either
  MapPtr<F> mAdjoint;
  std::shared_ptr<const Entries<F>> entries;  ///< null if the operators hide them
  double epsilon = doubleEpsilon;             ///< of the vectors
  bool hermitian = false;
  bool hasMetric = false;  ///< the vectors have an inner product other than x* y

  /// Whether the left vectors are the right ones.
  bool isSelfAdjoint() const { return hermitian && !m; }
  /// A, or A*.
  LinearMap<F>& op(Side side = Side::right) const { return *(side == Side::left ? aAdjoint : a); }
  /// M x, or M* x. Without an M it is x itself.
  Block<F> weighted(const Block<F>& x, Side side = Side::right) const {
    return m ? (*(side == Side::left ? mAdjoint : m))(x) : x;
  }
  /// The report counts the applications of A and A* from now on. Null stops that.
  void countInto(AbleReport* report) const {
    a->countInto(report != nullptr ? &report->applies : nullptr);
    if (aAdjoint) aAdjoint->countInto(report != nullptr ? &report->adjointApplies : nullptr);
  }
  /// Collective. Few products will follow, so that tuned copies of the matrices would not pay.
  void rest() const {
    for (const MapPtr<F>& map : {a, m, aAdjoint, mAdjoint}) {
      if (map) map->rest();
    }
  }
};

/// Over all ranks.
struct BoundaryCounts {
  std::int64_t unit = 0;     ///< rows with only a diagonal entry
  std::int64_t penalty = 0;  ///< rows with a huge one

  std::int64_t fixed() const { return unit + penalty; }
};

/// This rank's rows that fix their unknowns, in rising order.
struct FixedRows {
  std::vector<int> rows;
  std::vector<double> moduli;  ///< |a_ii / m_ii|, where a row gives that value
  BoundaryCounts counts;
};

/// |A| and |M|, where M may be the identity. The products are collective. While this lives, the matrices may
/// be held on the host, and must not be applied.
struct Moduli {
  /// |A| x, or |A|ᵀ x, perhaps with the squares of the entries.
  using Product = std::function<std::vector<double>(const std::vector<double>& x, Side side, bool squared)>;

  int rows = 0;
  Product a;
  Product m;
  std::function<std::vector<double>()> massDiagonal;
};

/// What stored matrices allow beyond products. A std::vector has an item for each of this rank's rows.
/// All but read() and write() are collective.
template <class F>
class Entries {
 public:
  virtual ~Entries() = default;

  /// This rank's rows of a block.
  virtual Matrix<F> read(const Block<F>& x) const = 0;
  virtual void write(const Matrix<F>& rows, const Block<F>& x) const = 0;
  /// The first block of a solve with these matrices.
  virtual Block<F> newVectors(int width) const = 0;

  /// diag(rows) A diag(columns), and the same for M, even where that is the identity.
  virtual Pencil<F> scaled(const std::vector<double>& rows, const std::vector<double>& columns) const = 0;
  /// Those rows and columns, in rising order.
  virtual Pencil<F> restricted(const std::vector<int>& kept) const = 0;
  /// The entries whose row and column lie in the same group, or else the others.
  virtual Pencil<F> masked(const std::vector<int>& groups, bool same) const = 0;

  virtual Moduli moduli() const = 0;
  virtual FixedRows fixedRows() const = 0;

  /// x ← diag(scales)^power x
  void scaleRows(const Block<F>& x, const std::vector<double>& scales, int power = 1) const {
    if (x.empty()) return;
    Matrix<F> rows = read(x);
    for (int j = 0; j < rows.cols(); ++j) {
      for (int i = 0; i < rows.rows(); ++i) rows(i, j) *= power > 0 ? scales[i] : 1 / scales[i];
    }
    write(rows, x);
  }
};

}  // namespace Anasazi::detail
