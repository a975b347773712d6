#include <cstring>

#include "io/Reading.hpp"

namespace Anasazi::test {
namespace {

const std::string harwellBoeing =
    "A title                                                                 KEY\n"
    "             3             1             1             1             0\n"
    "RUA                        2             2             3             0\n"
    "(3I1)           (3I2)           (1P,3D9.2)\n"
    "134\n"
    " 1 2 2\n"
    " 1.50D+02-2.00D+00     2.50\n";

TEST(HarwellBoeing, ReadsFieldsThatTouchAndScaleFactors) {
  const Points expected{150, 0, -2, 0.25};
  EXPECT_EQ(entriesOf(harwellBoeing), expected);
  EXPECT_EQ(entriesOf(replaced(harwellBoeing, "\n", "\r\n")), expected);
  EXPECT_EQ(entriesOf(replaced(harwellBoeing, "A title.*", "")), expected);
  EXPECT_EQ(entriesOf(replaced(harwellBoeing, " 1.50D.*", "1.5e2 -2e0 2.5e-1")), expected);
}

TEST(HarwellBoeing, ReadsNestedFormatsAndBlankFields) {
  const auto with = [](const std::string& format, const std::string& values) {
    return replaced(replaced(harwellBoeing, "\\(1P.*", format), " 1.50D.*", values);
  };
  const Points expected{150, 0, -2, 0.25};
  EXPECT_EQ(entriesOf(with("(3(1PD9.2))", " 1.50D+02-2.00D+00     2.50")), expected);
  EXPECT_EQ(entriesOf(with("(3(1X,F4.2))", "|150.|-200|  25")), expected);
  EXPECT_EQ(entriesOf(with("(2X,2(F4.2))", "##150.-200\n  25")), expected);
  EXPECT_EQ(entriesOf(with("(3E9.2E2)", " 1.50E+02          2.50E-01")), (Points{150, 0, 0, 0.25}));
  for (const char* format : {"(3(F4.2)", "(9999(9999(9999(1X))),F4.2)", "(3X)", "(9999(9999()))"})
    EXPECT_TRUE(mentions(refusalOf(with(format, "1 2 3")), "Fortran format")) << format;
}

TEST(RutherfordBoeing, ReadsEachType) {
  const std::string head = "title\n 3 1 1 1\n", sizes = " 2 2 2 0\n(3I2) (2I2) (4F4.1)\n 1 3 3\n 1 2\n";
  EXPECT_EQ(entriesOf(head + "psa" + sizes), (Points{1, 1, 1, 0}));
  EXPECT_EQ(entriesOf(head + "rza" + sizes + " 0.0 2.0\n"), (Points{0, -2, 2, 0}));
  EXPECT_EQ(entriesOf(head + "cha" + sizes + " 1.0 0.0 2.0 3.0\n"), (Points{1, {2, -3}, {2, 3}, 0}));
}

TEST(HarwellBoeing, ABrokenFileGetsItsLineAndTheCause) {
  EXPECT_TRUE(
      mentions(refusalOf(replaced(harwellBoeing, "RUA", "RUE")), "m:3: the matrix is in elemental form"));
  EXPECT_TRUE(mentions(refusalOf(replaced(harwellBoeing, " 1 2 2", " 1 2 3")),
                       "m:6: the index (3, 2) is out of range"));
  EXPECT_TRUE(mentions(refusalOf(replaced(harwellBoeing, "134", "133")), "3 were promised"));
  EXPECT_TRUE(mentions(refusalOf(replaced(harwellBoeing, " 1.50D.*\n", "")), "cut short"));
  EXPECT_TRUE(mentions(refusalOf(replaced(harwellBoeing, "3I2", "3A2")), "Fortran format"));
}

std::string petsc(int indexBytes, const std::vector<std::int64_t>& indices,
                  const std::vector<double>& values) {
  std::string bytes;
  const auto append = [&](std::uint64_t bits, int size) {
    for (int byte = size - 1; byte >= 0; --byte) bytes += static_cast<char>(bits >> (8 * byte));
  };
  append(1211216, indexBytes);
  for (const std::int64_t index : indices) append(index, indexBytes);
  for (const double value : values) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    append(bits, 8);
  }
  return bytes;
}

TEST(PetscBinary, ReadsSparseDenseRealAndComplexWithBothIndexSizes) {
  const std::vector<std::int64_t> pattern{2, 2, 3, 1, 2, 0, 0, 1};
  for (const int size : {4, 8}) {
    const std::string real = petsc(size, pattern, {1, 2, 3});
    EXPECT_EQ(entriesOf(real), (Points{1, 0, 2, 3}));
    EXPECT_EQ(entriesOf(real + real), (Points{1, 0, 2, 3}));
    EXPECT_EQ(entriesOf(petsc(size, pattern, {1, 2, 3, 4, 5, 6})), (Points{{1, 2}, 0, {3, 4}, {5, 6}}));
    EXPECT_EQ(entriesOf(petsc(size, {2, 2, -1}, {1, 2, 3, 4})), (Points{1, 2, 3, 4}));
    EXPECT_TRUE(mentions(refusalOf(petsc(size, pattern, {1, 2})), "3 entries were promised"));
  }
}

}  // namespace
}  // namespace Anasazi::test
