#pragma once

#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/LocalRows.hpp"
#include "able/tpetra/Panel.hpp"

namespace Anasazi::detail {

template <class Value, class Device>
Kokkos::View<Value*, Device> toDevice(const char* label, const std::vector<Value>& values) {
  Kokkos::View<Value*, Device> view(Kokkos::view_alloc(std::string(label), Kokkos::WithoutInitializing),
                                    values.size());
  Kokkos::deep_copy(view, Kokkos::View<const Value*, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>(
                              values.data(), values.size()));
  return view;
}

/// The sums of one row of a panel. Kokkos reduces it over the lanes of a thread.
template <class Value, int Width>
struct RowSums {
  Value of[Width] = {};

  KOKKOS_INLINE_FUNCTION void operator+=(const RowSums& other) {
    for (int j = 0; j < Width; ++j) of[j] += other.of[j];
  }
};

/// The filter step on compressed rows and a row-major panel, for any scalar on any device.
/// It moves the matrix once, and three numbers for each entry of the panel.
template <class Value, class Device>
class RowKernel {
 public:
  explicit RowKernel(const LocalRows<Value>& rows)
      : rowStart_(toDevice<std::size_t, Device>("Able::rowStart", rows.rowStart)),
        columns_(toDevice<int, Device>("Able::columns", rows.columns)),
        values_(toDevice<Value, Device>("Able::values", rows.values)),
        rows_(rows.rows) {
    while (lanes_ < Teams::vector_length_max() &&
           2 * static_cast<std::size_t>(lanes_) * rows_ < values_.size()) {
      lanes_ *= 2;
    }
  }

  /// On the host, for one tile.
  void step(const FilterStep<Value>& step, const Panel<Value>& x, const Panel<Value>& y, int tile) const {
    const int first = tile * tileRows, last = first + std::min(tileRows, rows_ - first);
    withWidth(x.width, [&](auto width) {
      const Step<width> functor = functorFor<width>(step, x, y);
      for (int i = first; i < last; ++i) functor.wholeRow(i);
    });
  }

  /// The variant for GPUs, in which the lanes of a thread read consecutive entries of a row.
  void stepByTeams(const FilterStep<Value>& step, const Panel<Value>& x, const Panel<Value>& y) const {
    const Teams teams((rows_ + rowsPerTeam - 1) / rowsPerTeam, Kokkos::AUTO, lanes_);
    withWidth(x.width, [&](auto width) {
      Kokkos::parallel_for("Able::byTeams", teams, functorFor<width>(step, x, y));
    });
  }

  std::size_t bytes() const {
    return rows_ * sizeof(std::size_t) + values_.size() * (sizeof(int) + sizeof(Value));
  }

  using Space = typename Device::execution_space;
  using Teams = Kokkos::TeamPolicy<Space>;
  static constexpr int rowsPerTeam = 64;

  template <int Width>
  struct Step {
    const std::size_t* rowStart;
    const int* columns;
    const Value* values;
    int rows;
    FilterStep<Value> step;
    const Value* x;
    Value* y;

    KOKKOS_INLINE_FUNCTION void add(std::size_t k, RowSums<Value, Width>& sums) const {
      const Value* row = x + static_cast<std::size_t>(columns[k]) * Width;
      for (int j = 0; j < Width; ++j) sums.of[j] += values[k] * row[j];
    }

    KOKKOS_INLINE_FUNCTION void finish(std::size_t i, RowSums<Value, Width> sums) const {
      for (int j = 0; j < Width; ++j) {
        sums.of[j] = step.alpha * (sums.of[j] - step.shift * x[i * Width + j]) - step.beta * y[i * Width + j];
      }
      for (int j = 0; j < Width; ++j) y[i * Width + j] = sums.of[j];
    }

    void wholeRow(int i) const {
      RowSums<Value, Width> sums;
      for (std::size_t k = rowStart[i]; k < rowStart[i + 1]; ++k) add(k, sums);
      finish(i, sums);
    }

    KOKKOS_INLINE_FUNCTION void operator()(const typename Teams::member_type& team) const {
      const int first = team.league_rank() * rowsPerTeam;
      const int last = first + rowsPerTeam < rows ? first + rowsPerTeam : rows;
      Kokkos::parallel_for(Kokkos::TeamThreadRange(team, first, last), [&](int i) {
        RowSums<Value, Width> sums;
        Kokkos::parallel_reduce(
            Kokkos::ThreadVectorRange(team, rowStart[i], rowStart[i + 1]),
            [&](std::size_t k, RowSums<Value, Width>& partial) { add(k, partial); }, sums);
        Kokkos::single(Kokkos::PerThread(team), [&] { finish(i, sums); });
      });
    }
  };

 private:
  template <int Width>
  Step<Width> functorFor(const FilterStep<Value>& step, const Panel<Value>& x, const Panel<Value>& y) const {
    return {rowStart_.data(), columns_.data(), values_.data(), rows_, step, x.data, y.data};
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
