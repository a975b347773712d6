#pragma once

#include "able/tpetra/host/Simd.hpp"
#include "able/tpetra/pattern/JointRows.hpp"
#include "able/tpetra/storage/Panel.hpp"
#include "able/tpetra/storage/ToDevice.hpp"

namespace Anasazi::detail {

/// The sums of one row of a panel. Kokkos reduces it over the lanes of a thread.
template <class Value, int Width>
struct RowSums {
  Value of[Width] = {};

  KOKKOS_INLINE_FUNCTION void operator+=(const RowSums& other) {
    for (int j = 0; j < Width; ++j) of[j] += other.of[j];
  }
};

/// The filter step on compressed rows and a row-major panel, for any scalar on any device. It is meant for
/// GPUs: the lanes of a thread read consecutive entries of a row. With two Sides, an entry holds the values
/// of A and of A*, and the left columns of a panel follow the right ones.
template <class Value, class Device, int Sides = 1>
class RowKernel {
 public:
  using Space = typename Device::execution_space;

  template <class Rows>
  explicit RowKernel(const Rows& rows) : rows_(rows.rows) {
    HugeVector<std::size_t> rowStart(rows_ + 1, 0);
    HugeVector<int> columns(entriesIn(rows));
    HugeVector<Value> values(Sides * columns.size());
    std::size_t next = 0;
    for (int i = 0; i < rows_; rowStart[++i] = next) {
      forEachInRow(rows, i, [&](int column, const auto& entry) {
        std::copy(entry.begin(), entry.end(), &values[Sides * next]);
        columns[next++] = column;
      });
    }
    rowStart_ = toDevice<Device>("Able::rowStart", rowStart.data(), rowStart.size());
    columns_ = toDevice<Device>("Able::columns", columns.data(), next);
    values_ = toDevice<Device>("Able::values", values.data(), Sides * next);
    while (lanes_ < Teams::vector_length_max() && 2 * static_cast<std::size_t>(lanes_) * rows_ < next)
      lanes_ *= 2;
  }

  void step(const Space& space, const FilterStep<Value>& step, const Panel<Value>& x,
            const Panel<Value>& y) const {
    const Teams teams(space, (rows_ + rowsPerTeam - 1) / rowsPerTeam, Kokkos::AUTO, lanes_);
    withConstant<maxPanelWidth>(x.width / Sides, [&](auto width) {
      Kokkos::parallel_for("Able::byTeams", teams, functorFor<width>(step, x, y));
    });
  }

  std::size_t bytes() const {
    return rows_ * sizeof(std::size_t) + columns_.size() * (sizeof(int) + Sides * sizeof(Value));
  }

  using Teams = Kokkos::TeamPolicy<Space>;
  static constexpr int rowsPerTeam = 64;

  /// Each side has Width columns.
  template <int Width>
  struct Step {
    static constexpr int stride = Sides * Width;
    using Sums = RowSums<Value, stride>;

    const std::size_t* rowStart;
    const int* columns;
    const Value* values;
    int rows;
    FilterStep<Value> right;
    FilterStep<Value> left;
    const Value* x;
    Value* y;

    KOKKOS_INLINE_FUNCTION void add(std::size_t k, Sums& sums) const {
      const Value* row = x + static_cast<std::size_t>(columns[k]) * stride;
      for (int j = 0; j < stride; ++j) sums.of[j] += values[Sides * k + j / Width] * row[j];
    }

    KOKKOS_INLINE_FUNCTION void finish(std::size_t i, Sums sums) const {
      for (int j = 0; j < stride; ++j) {
        const FilterStep<Value>& step = j < Width ? right : left;
        sums.of[j] = step.alpha * (sums.of[j] - step.shift * x[i * stride + j]);
        if (step.beta != Value(0)) sums.of[j] -= step.beta * y[i * stride + j];
      }
      for (int j = 0; j < stride; ++j) y[i * stride + j] = sums.of[j];
    }

    KOKKOS_INLINE_FUNCTION void operator()(const typename Teams::member_type& team) const {
      const int first = team.league_rank() * rowsPerTeam;
      const int last = first + rowsPerTeam < rows ? first + rowsPerTeam : rows;
      Kokkos::parallel_for(Kokkos::TeamThreadRange(team, first, last), [&](int i) {
        Sums sums;
        Kokkos::parallel_reduce(
            Kokkos::ThreadVectorRange(team, rowStart[i], rowStart[i + 1]),
            [&](std::size_t k, Sums& partial) { add(k, partial); }, sums);
        Kokkos::single(Kokkos::PerThread(team), [&] { finish(i, sums); });
      });
    }
  };

 private:
  template <int Width>
  Step<Width> functorFor(const FilterStep<Value>& step, const Panel<Value>& x, const Panel<Value>& y) const {
    return {rowStart_.data(), columns_.data(), values_.data(), rows_, step, conjugated(step), x.data, y.data};
  }

  Kokkos::View<std::size_t*, Device> rowStart_;
  Kokkos::View<int*, Device> columns_;
  Kokkos::View<Value*, Device> values_;
  int rows_;
  int lanes_ = 1;
};

}  // namespace Anasazi::detail

template <class Value, int Width>
struct Kokkos::reduction_identity<Anasazi::detail::RowSums<Value, Width>> {
  KOKKOS_INLINE_FUNCTION static Anasazi::detail::RowSums<Value, Width> sum() { return {}; }
};
