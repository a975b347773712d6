#include "able/io/WriteMatrix.hpp"

#include <array>
#include <charconv>

namespace Anasazi::detail {
namespace {

template <class... Numbers>
void writeLine(std::ostream& out, Numbers... numbers) {
  constexpr std::size_t longestNumber = 31;
  std::array<char, (longestNumber + 1) * sizeof...(numbers)> line{};
  char* end = line.data();
  ((end = std::to_chars(end, end + longestNumber, numbers).ptr, *end++ = ' '), ...);
  end[-1] = '\n';
  out.write(line.data(), end - line.data());
}

}  // namespace

void writeCoordinate(std::ostream& out, const SparseRows& matrix, const std::string& comment) {
  out << "%%MatrixMarket matrix coordinate real general\n% " << comment << '\n';
  writeLine(out, matrix.globalRows, matrix.globalColumns, matrix.real.size());
  for (int row = 0; row < matrix.rows(); ++row) {
    for (std::size_t k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; ++k) {
      writeLine(out, row + 1, matrix.columns[k] + 1, matrix.real[k]);
    }
  }
}

void writeArrayHeader(std::ostream& out, std::int64_t rows, int columns, bool complex) {
  out << "%%MatrixMarket matrix array " << (complex ? "complex" : "real") << " general\n";
  writeLine(out, rows, columns);
}

void writeArrayEntries(std::ostream& out, const Points& entries, bool complex) {
  for (const Complex z : entries) complex ? writeLine(out, z.real(), z.imag()) : writeLine(out, z.real());
}

}  // namespace Anasazi::detail
