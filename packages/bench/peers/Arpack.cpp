#include <arpack.h>

#include <array>

#include "peers/CompressedRows.hpp"

namespace Anasazi::bench {
namespace {

Answer solveByArpack(Task& task) {
  const CompressedRows a(task);
  task.start();
  const int n = a.order, m = task.basis, workSize = 3 * m * (m + 2);
  const auto doubles = [](std::size_t rows, std::size_t cols) { return std::vector<double>(rows * cols); };
  auto residual = doubles(n, 1), basis = doubles(n, m), vectors = doubles(n, 3), work = doubles(workSize, 1);
  std::array<int, 11> settings{1, 0, 1000000, 1, 0, 0, 1};  // exact shifts, the most restarts, regular mode
  std::array<int, 14> at{};
  int request = 0, info = 0;
  for (;;) {
    dnaupd_c(&request, "I", n, task.which.c_str(), task.nev, task.tolerance, residual.data(), m, basis.data(),
             n, settings.data(), at.data(), vectors.data(), work.data(), workSize, &info);
    if (std::abs(request) != 1) break;
    a.multiply(&vectors[at[0] - 1], &vectors[at[1] - 1]);
  }
  if (info != 0) return {false, {}, a.applies};
  std::vector<int> chosen(m);
  auto real = doubles(m, 1), imaginary = doubles(m, 1), scratch = doubles(m, 3);
  dneupd_c(1, "A", chosen.data(), real.data(), imaginary.data(), basis.data(), n, 0, 0, scratch.data(), "I",
           n, task.which.c_str(), task.nev, task.tolerance, residual.data(), m, basis.data(), n,
           settings.data(), at.data(), vectors.data(), work.data(), workSize, &info);
  Answer answer{info == 0, {}, a.applies};
  for (int j = 0; j < settings[4]; ++j) answer.values.emplace_back(real[j], imaginary[j]);
  return answer;
}

const Registration arpack("arpack", solveByArpack);

}  // namespace
}  // namespace Anasazi::bench
