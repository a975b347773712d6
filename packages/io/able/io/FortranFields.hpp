#pragma once

#include <string>
#include <vector>

#include "able/io/FortranFormat.hpp"
#include "able/io/LineReader.hpp"

namespace Anasazi::detail {

/// The numbers of one section of a file, laid out by a Fortran format.
class FortranFields {
 public:
  /// `total` is the count of numbers in the section. Throws FormatError for a format of another kind.
  FortranFields(LineReader& lines, const std::string& format, std::int64_t total);

  std::int64_t nextCount();

  /// A blank field is 0, as in Fortran.
  double nextReal();

 private:
  std::string_view next();
  void splitNextLine();

  LineReader& lines_;
  std::int64_t total_;
  std::int64_t done_ = 0;
  FortranFormat format_;
  FortranFormat::Field field_{};                                            // the last that was given
  std::vector<std::pair<std::string_view, FortranFormat::Field>> pending_;  // last first
  std::string joined_;
};

}  // namespace Anasazi::detail
