#include "able/io/SparseRows.hpp"

namespace Anasazi::detail {

void SparseRows::sortColumns() {
  std::vector<std::pair<std::int64_t, Complex>> entries;
  for (int i = 0; i < rows(); ++i) {
    if (std::is_sorted(columns.data() + rowStart[i], columns.data() + rowStart[i + 1])) continue;
    entries.clear();
    for (std::size_t k = rowStart[i]; k < rowStart[i + 1]; ++k) entries.emplace_back(columns[k], value(k));
    std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::size_t k = rowStart[i];
    for (const auto& [column, entry] : entries) {
      if (complex) imaginary[k] = entry.imag();
      real[k] = entry.real();
      columns[k++] = column;
    }
  }
}

}  // namespace Anasazi::detail
