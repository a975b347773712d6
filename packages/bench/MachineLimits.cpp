#include "MachineLimits.hpp"

#include <algorithm>
#include <chrono>
#include <vector>

#include "able/tpetra/host/HugePages.hpp"
#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::bench {
namespace {

using namespace detail;

constexpr int chains = 12;
volatile double sink = 0;

template <class R>
ABLE_INLINE inline void stream(const double* x, double* y, std::size_t size) {
  for (std::size_t i = 0; i < size; i += R::lanes)
    R::at(y + i).lanes = R::at(x + i).lanes - R::at(y + i).lanes;
  sink = y[0];
}

template <class R>
ABLE_INLINE inline void multiplyAdd(int rounds) {
  const double factor = sink / 1e300;
  typename R::Lanes sums[chains] = {};
#pragma GCC unroll 12
  for (auto& sum : sums) sum += sink;
  for (int round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (auto& sum : sums) sum = sum * factor + 1;
  }
#pragma GCC unroll 12
  for (const auto& sum : sums) {
    for (int lane = 0; lane < R::lanes; ++lane) sink = sum[lane];
  }
}

}  // namespace

double shortestTime(const std::function<void()>& work) {
  std::vector<double> times;
  for (int repeat = 0; repeat < 5; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    work();
    times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return *std::min_element(times.begin(), times.end());
}

double streamBandwidth(double bytes) {
  const std::size_t size = (static_cast<std::size_t>(bytes / 16) / lineLength + 1) * lineLength;
  HugeVector<double> storage(2 * size, 1);
  double* x = storage.data();
  const int passes = 1 + static_cast<int>(5e8 / bytes);
  return 24.0 * static_cast<double>(size) * passes / shortestTime([&] {
           for (int pass = 0; pass < passes; ++pass)
             withRegisters([&](auto r) ABLE_INLINE { stream<decltype(r)>(x, x + size, size); });
         });
}

double arithmeticPeak() {
  constexpr int rounds = 5000000;
  return 2.0 * usableLanes() * chains * rounds /
         shortestTime([] { withRegisters([](auto r) ABLE_INLINE { multiplyAdd<decltype(r)>(rounds); }); });
}

}  // namespace Anasazi::bench
