#pragma once

// A distributed multivector on the host, with as much of the traits as MultiVecStorage uses. It needs no
// Teuchos::ScalarTraits, which a Trilinos without complex scalars lacks for them.

#include "able/adapter/MultiVecStorage.hpp"
#include "able/tpetra/blocks/BlockKernels.hpp"
#include "able/tpetra/halo/Collectives.hpp"

namespace Anasazi::detail {

/// This rank's rows, which follow those of the ranks before it.
struct ArraySpace {
  Teuchos::RCP<const Teuchos::Comm<int>> comm;
  int rows;
  std::int64_t firstRow;
  std::int64_t order;
  Kokkos::DefaultHostExecutionSpace threads = {};
};

/// Copies share the entries.
template <class F>
struct ArrayVectors {
  /// The entries are not initialised.
  ArrayVectors(std::shared_ptr<const ArraySpace> where, int width) : space(std::move(where)) {
    constexpr std::size_t line = 8;  // each column starts on a cache line
    const std::size_t stride = (space->rows + line - 1) / line * line;
    owner = std::make_shared<HugeVector<F>>(stride * width);
    entries = {owner->data(), stride, space->rows, width};
  }

  Tall<const F> read() const { return {entries.data, entries.stride, entries.rows, entries.cols}; }

  /// Calls work(part, first, rows) on each thread.
  template <class Work>
  void onThreads(const std::string& label, const Work& work) const {
    inParts(space->threads, label, entries.rows, [&](int part, int first, int last) {
      if (last > first) work(part, first, last - first);
    });
  }

  std::shared_ptr<const ArraySpace> space;
  std::shared_ptr<HugeVector<F>> owner;
  Tall<F> entries{};
};

template <class F>
struct DistributionKernel<F, ArrayVectors<F>> {
  static Distribution of(const ArrayVectors<F>& x) { return {x.space->comm, x.space->rows}; }
};

template <class F>
struct BlockKernels<F, ArrayVectors<F>> {
  using MV = ArrayVectors<F>;

  static constexpr bool multipliesInPlace = true;
  static constexpr bool overwrites = true;
  static constexpr bool innerIsOwnShare = true;

  static Teuchos::RCP<MV> allocate(const MV& like, int width) {
    return Teuchos::rcp(new MV(like.space, width));
  }

  /// The same entries as Tpetra's vectors get.
  static void randomize(MV& x, std::uint64_t seed) {
    const std::uint64_t width = x.entries.cols;
    x.onThreads("Able::randomize", [&](int, int first, int rows) {
      for (int j = 0; j < x.entries.cols; ++j) {
        for (int i = first; i < first + rows; ++i)
          x.entries.column(j)[i] =
              hashToUniform(seed + ((x.space->firstRow + i) * width + j) * 0x9e3779b97f4a7c15);
      }
    });
  }

  static Matrix<F> inner(const MV& a, const MV& b) {
    return summed<F>(a, a.entries.cols, b.entries.cols, [&](int first, int rows, Matrix<F>& sum) {
      addInnerProduct(a.read().part(first, rows), b.read().part(first, rows), sum);
    });
  }

  static std::vector<double> norms(const MV& x) {
    const Matrix<double> own = summed<double>(x, x.entries.cols, 1, [&](int first, int rows, auto& sum) {
      for (int j = 0; j < x.entries.cols; ++j) {
        const Tall<const double> column = realParts(x.read().part(first, rows).columns(j, 1));
        Matrix<double> square(1, 1);
        addInnerProduct(column, column, square);
        sum(j, 0) = square(0, 0);
      }
    });
    std::vector<double> result(own.rows());
    Teuchos::reduceAll(*x.space->comm, Teuchos::REDUCE_SUM, own.rows(), own.data(), result.data());
    for (double& square : result) square = std::sqrt(square);
    return result;
  }

  static void update(F alpha, const MV& x, F beta, MV& y) { update(alpha, x, 0, x, beta, y); }

  static void update(F alpha, const MV& x, F gamma, const MV& z, F beta, MV& y) {
    y.onThreads("Able::update", [&](int, int first, int rows) {
      updateTall(alpha, x.read().part(first, rows), gamma, z.read().part(first, rows), beta,
                 y.entries.part(first, rows));
    });
  }

  static void multiply(const MV& x, const Matrix<F>& m, F beta, MV& y) {
    y.onThreads("Able::multiply", [&](int, int first, int rows) {
      multiplyTall(x.read().part(first, rows), m, beta, y.entries.part(first, rows));
    });
  }

 private:
  /// The sum over the threads of what add(first, rows, sum) gives.
  template <class Number, class Add>
  static Matrix<Number> summed(const MV& x, int height, int width, const Add& add) {
    std::vector<Matrix<Number>> parts(x.space->threads.concurrency(), Matrix<Number>(height, width));
    x.onThreads("Able::inner", [&](int part, int first, int rows) { add(first, rows, parts[part]); });
    return std::accumulate(parts.begin() + 1, parts.end(), parts.front());
  }
};

}  // namespace Anasazi::detail

/// The solver takes views and sets blocks only of consecutive columns.
template <class F>
class Anasazi::MultiVecTraits<F, Anasazi::detail::ArrayVectors<F>> {
  using MV = detail::ArrayVectors<F>;

 public:
  static int GetNumberVecs(const MV& x) { return x.entries.cols; }
  static std::ptrdiff_t GetGlobalLength(const MV& x) { return x.space->order; }

  static Teuchos::RCP<MV> CloneViewNonConst(MV& x, const std::vector<int>& columns) {
    Teuchos::RCP<MV> view = Teuchos::rcp(new MV(x));
    view->entries = x.entries.columns(columns.front(), detail::count(columns));
    return view;
  }

  static void SetBlock(const MV& from, const std::vector<int>& columns, MV& to) {
    to.onThreads("Able::copy", [&](int, int first, int rows) {
      for (int j = 0; j < std::min(from.entries.cols, to.entries.cols - columns.front()); ++j) {
        std::memmove(static_cast<void*>(to.entries.column(columns.front() + j) + first),
                     from.entries.column(j) + first, rows * sizeof(F));
      }
    });
  }

  static void MvInit(MV& x, F value) {
    x.onThreads("Able::fill", [&](int, int first, int rows) {
      for (int j = 0; j < x.entries.cols; ++j) std::fill_n(x.entries.column(j) + first, rows, value);
    });
  }
};
