#pragma once

#include <string>
#include <vector>

namespace Anasazi::detail {

/// Where a Fortran format such as (16I5), (1P,3D24.15) or (3(1X,E19.12)) puts the numbers of a line.
struct FortranFormat {
  struct Field {
    std::size_t start;
    std::size_t width;
    int decimals;  ///< those that a number without a point is taken to have
    int scale;     ///< kP divides a number that has no exponent by 10^k
  };

  std::vector<Field> firstLine;
  std::vector<Field> laterLines;  ///< Fortran goes on from the last group in brackets, if there is one

  /// Throws FormatError for a format of another kind.
  static FortranFormat parse(const std::string& text);
};

}  // namespace Anasazi::detail
