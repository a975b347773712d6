#include "io/Reading.hpp"
#include "support/Scratch.hpp"

namespace Anasazi::test {
namespace {

const std::string banner = "%%MatrixMarket matrix ";
const std::string clean =
    banner + "coordinate real general\n% a comment\n2 2 3\n1 1 1.5e2\n2 1 -2.0\n2 2 0.25\n";
const Points cleanEntries{150, 0, -2, 0.25};

TEST(MatrixMarket, ReadsEveryLayoutFieldAndSymmetry) {
  EXPECT_EQ(entriesOf(clean), cleanEntries);
  EXPECT_EQ(entriesOf(banner + "coordinate integer symmetric\n2 2 2\n2 1 3\n2 2 4"), (Points{0, 3, 3, 4}));
  EXPECT_EQ(entriesOf(banner + "coordinate pattern general\n2 2 2\n1 2\n2 2\n"), (Points{0, 1, 0, 1}));
  EXPECT_EQ(entriesOf(banner + "coordinate real skew-symmetric\n2 2 1\n2 1 3\n"), (Points{0, -3, 3, 0}));
  EXPECT_EQ(entriesOf(banner + "coordinate complex hermitian\n2 2 1\n2 1 3 1\n"),
            (Points{0, {3, -1}, {3, 1}, 0}));
  EXPECT_EQ(entriesOf(banner + "array real general\n2 2\n1\n2\n3\n4\n"), (Points{1, 3, 2, 4}));
  EXPECT_EQ(entriesOf(banner + "array real symmetric\n2 2\n1\n2\n3\n"), (Points{1, 2, 2, 3}));
  EXPECT_EQ(entriesOf(banner + "array real skew-symmetric\n3 3\n1\n2\n3\n"),
            (Points{0, -1, -2, 1, 0, -3, 2, 3, 0}));
  EXPECT_EQ(entriesOf(banner + "coordinate real general\n1 1 2\n1 1 3\n1 1 4\n"), Points{7});
}

TEST(MatrixMarket, AFileAsPeopleSaveItReadsAsACleanOne) {
  const std::vector<std::string> variants{"\xef\xbb\xbf" + clean,
                                          "\xff\xfe" + utf16(clean, false),
                                          "\xfe\xff" + utf16(clean, true),
                                          utf16(clean, false),
                                          "\n" + clean.substr(1) + "\x1a",
                                          replaced(clean, "comment", "r\xe9sum\xe9"),
                                          replaced(clean, "\n", "\r\n"),
                                          replaced(clean, "\n", "\r"),
                                          replaced(clean, "\n", " \n\n  "),
                                          replaced(clean, " ", "\t"),
                                          replaced(clean, " ", "\xc2\xa0"),
                                          replaced(clean, "matrix coordinate real", "MATRIX Coordinate REAL"),
                                          replaced(clean, "1.5e2", "+1.5D+02"),
                                          replaced(clean, "1.5e2", "0.15+003"),
                                          replaced(clean, "2 1 -2.0", "2.0 +1 -2. % a remark")};
  for (const std::string& variant : variants) EXPECT_EQ(entriesOf(variant), cleanEntries) << variant;
}

TEST(MatrixMarket, LinesAreCountedAcrossTheBuffersEnd) {
  std::string text = banner + "coordinate real general\r\n1 1 30001\r\n";
  for (int k = 0; k < 30000; ++k) text += "1 1 1\r\n";
  EXPECT_EQ(entriesOf(text + "1 1 1"), Points{30001});
  EXPECT_TRUE(mentions(refusalOf(text + "1 1 x"), "m:30003:"));
}

TEST(MatrixMarket, ABrokenFileGetsItsLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "m: the file is empty"},
      {"1 2 3\n", "not a Matrix Market file"},
      {replaced(clean, "2 2 0.25\n", ""), "m:5: the file is cut short: 3 entries were promised"},
      {clean + "1 2 3\n", "m:7: there are too many entries"},
      {replaced(clean, "2 1 -", "3 1 -"), "m:5: the index (3, 1) is out of range"},
      {replaced(clean, "1 1 1", "0 0 1"), "zero-based"},
      {replaced(clean, "0.25", "nan"), "m:6: the value \"nan\" is NaN"},
      {replaced(clean, "0.25", "1e999"), "beyond the range"},
      {replaced(clean, "0.25", "0,25"), "decimal comma"},
      {replaced(clean, "0.25", "0.25 1"), "more fields"},
      {replaced(clean, "2 2 3", "2 3 3"), "m:3: the matrix is 2 x 3, but it must be square"},
      {replaced(clean, "2 2 3", "2 2 99999999999"), "more than the file can hold"},
      {replaced(clean, "2 2 3", "99999999999999 99999999999999 3"), "more than the memory can hold"},
      {replaced(clean, "real", "rael"), "one of: complex"},
      {banner + "coordinate real symmetric\n2 2 2\n2 1 3\n1 2 3\n", "both triangles"}};
  for (const auto& [text, cause] : cases) EXPECT_TRUE(mentions(refusalOf(text), cause));
}

TEST(Files, GzipIsToldByContentAndItsDamageIsNamed) {
  const Scratch scratch;
  EXPECT_EQ(readMatrix(scratch.writeGzip("packed.txt", clean)).real, (std::vector<double>{150, -2, 0.25}));
  const std::string packed = scratch.read("packed.txt");
  const auto refusal = [](const std::string& path) {
    return messageOf<FileError>([&] { readMatrix(path); });
  };
  EXPECT_TRUE(mentions(refusal(scratch.write("cut.gz", packed.substr(0, packed.size() - 10))), "cut short"));
  EXPECT_TRUE(mentions(refusal(scratch.path("absent.mtx")), "absent.mtx: cannot be opened"));
  EXPECT_TRUE(mentions(refusal(scratch.path()), "folder"));
}

}  // namespace
}  // namespace Anasazi::test
