#pragma once

#include <string>
#include <vector>

#include "able/io/LineReader.hpp"

namespace Anasazi::detail {

/// The numbers of one section of a file, laid out by a Fortran format such as (16I5) or (1P,3D24.15).
class FortranFields {
 public:
  /// `total` is the count of numbers in the section. Throws FormatError for a format of another kind.
  FortranFields(LineReader& lines, const std::string& format, std::int64_t total);

  std::int64_t nextCount();
  double nextReal();

 private:
  std::string_view next();
  void splitNextLine();

  LineReader& lines_;
  std::int64_t total_;
  std::int64_t done_ = 0;
  std::size_t perLine_ = 1;
  std::size_t width_ = 1;
  int scale_ = 0;                          // kP divides a number that has no exponent by 10^k
  int decimals_ = 0;                       // those that a number without a point is taken to have
  std::vector<std::string_view> pending_;  // last first
  std::string joined_;
};

}  // namespace Anasazi::detail
