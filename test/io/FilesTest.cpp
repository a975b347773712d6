#include "able/dense/Schur.hpp"
#include "able/io/Fields.hpp"
#include "able/io/Gallery.hpp"
#include "able/io/OutputFile.hpp"
#include "able/io/ParameterFile.hpp"
#include "able/io/WriteMatrix.hpp"
#include "io/Reading.hpp"
#include "support/Scratch.hpp"

namespace Anasazi::test {
namespace {

TEST(Gallery, EachSpectrumMatchesLapackAfterTheFileIsReadBack) {
  for (const GalleryEntry& entry : gallery()) {
    if (entry.make(2).massRow) continue;  // the tests of pencils try those
    const KnownProblem problem = entry.make(5);
    std::ostringstream text;
    writeCoordinate(text, problem.rows(), entry.name);
    const Points entries = entriesOf(text.str());
    const auto n = static_cast<int>(problem.order);
    const auto a = Matrix<double>::generate(n, n, [&](int i, int j) { return entries[i * n + j].real(); });
    ASSERT_EQ(count(problem.spectrum), n);
    for (const double error : errorsOf(Schur<double>(a).values(), problem.spectrum))
      EXPECT_LT(error, 1e-11 * a.norm()) << entry.name;
  }
}

TEST(OutputFile, IsWrittenWholeOrNotAtAll) {
  const Scratch scratch;
  const std::string path = scratch.write("kept", "old");
  OutputFile(path).stream() << "abandoned";
  EXPECT_EQ(scratch.read("kept"), "old");
  EXPECT_EQ(scratch.files(), 1);
  OutputFile file(path);
  file.stream() << "new";
  file.commit();
  EXPECT_EQ(scratch.read("kept"), "new");
  EXPECT_THROW(OutputFile::requireWritable(scratch.path("absent/file")), FileError);
}

TEST(ParameterFile, ReadsXmlAsPeopleSaveItAndYaml) {
  const Scratch scratch;
  const std::string xml =
      "<ParameterList>\n<!-- caf\xe9 -->\n<Parameter name=\"Seed\" type=\"int\" "
      "value=\"3\"/>\n</ParameterList>\n";
  for (const std::string& text :
       {xml, "\xef\xbb\xbf<?xml version=\"1.0\"?>\n" + xml,
        "\xff\xfe" + utf16(replaced(xml, "\n", "\r\n"), false), std::string("Solver:\n  Seed: 3\n")}) {
    EXPECT_EQ(readParameterFile(scratch.write("list", text)).get<int>("Seed"), 3) << text;
  }
}

TEST(ParameterFile, HasLimitsOfNestingAndSize) {
  const Scratch scratch;
  const auto nested = [](int depth, const std::string& open, const std::string& close) {
    std::string text;
    for (int level = 0; level < 2 * depth; ++level) text += level < depth ? open : close;
    return text;
  };
  const auto refusal = [&](const std::string& text) {
    return messageOf<FileError>([&] { readParameterFile(scratch.write("list", text)); });
  };
  const std::string open = "<ParameterList name=\"a\">", close = "</ParameterList>";
  EXPECT_TRUE(readParameterFile(scratch.write("list", nested(1000, open, close))).isSublist("a"));
  EXPECT_TRUE(mentions(refusal(nested(1001, open, close)), "levels of nesting"));
  EXPECT_TRUE(mentions(refusal("a:\n  b: " + nested(200000, "[", "]")), "levels of nesting"));
  EXPECT_TRUE(mentions(refusal(nested(200000, open, close)), "larger than 1 MB"));
}

TEST(Numbers, StrtodStandsInForFromChars) {
  double value = 0;
  for (const char* word : {"1.5", "-2e-3", ".5", "4.9e-324", "1.7976931348623157e308"}) {
    EXPECT_EQ(parseByStrtod(word, value), std::errc()) << word;
    EXPECT_EQ(value, parseReal(word));
  }
  for (const char* word : {"", "+1", " 1", "0x10", "1,5", "1e"})
    EXPECT_EQ(parseByStrtod(word, value), std::errc::invalid_argument) << word;
  for (const char* word : {"1e400", "1e-400"})
    EXPECT_EQ(parseByStrtod(word, value), std::errc::result_out_of_range) << word;
}

TEST(ParameterFile, WhatIsMalformedNamesTheFile) {
  const Scratch scratch;
  const std::string xml =
      R"(<ParameterList><Parameter name="Tol" type="double" value="1.5e-3"/></ParameterList>)";
  for (const std::string& text : {xml.substr(0, 40), replaced(xml, "1.5", "1,5"),
                                  replaced(xml, "double", "int"), replaced(xml, "1.5e-3", "")}) {
    EXPECT_TRUE(
        mentions(messageOf<FileError>([&] { readParameterFile(scratch.write("bad.xml", text)); }), "bad.xml"))
        << text;
  }
  EXPECT_EQ(readParameterFile(scratch.write("fortran.xml", replaced(xml, "e-3", "D-3"))).get<double>("Tol"),
            1.5e-3);
}

}  // namespace
}  // namespace Anasazi::test
