#include "able/io/ParameterFile.hpp"

#include <Teuchos_StringInputSource.hpp>
#include <Teuchos_XMLParameterListReader.hpp>
#include <Teuchos_YamlParameterListCoreHelpers.hpp>
#include <cmath>
#include <iomanip>
#include <sstream>

#include "able/io/Fields.hpp"
#include "able/io/FileError.hpp"
#include "able/io/LineReader.hpp"

namespace Anasazi::detail {
namespace {

/// Teuchos's messages begin with its own source line, a count and the failed test.
std::string gistOf(const std::string& message) {
  std::istringstream lines(message);
  std::string gist;
  for (std::string line; std::getline(lines, line) && gist.size() < 300;) {
    const bool noise = line.empty() || line.rfind("Throw ", 0) == 0 || line.find("pp:") != std::string::npos;
    if (!noise) gist += (gist.empty() ? "" : " ") + line;
  }
  return gist;
}

/// Teuchos reads a number up to its first strange letter, so "1,5e-3" would silently be 1.
void normalizeNumbers(const Teuchos::XMLObject& element) {
  for (int i = 0; i < element.numChildren(); ++i) normalizeNumbers(element.getChild(i));
  const auto attribute = [&](const char* name) {
    return element.hasAttribute(name) ? element.getAttribute(name) : "";
  };
  const std::string type = attribute("type"), value = attribute("value");
  if (type != "double" && type != "float" && type != "int") return;
  try {
    std::string_view rest = value;
    const double number = parseReal(takeWord(rest));
    const bool fits = type != "int" ||
                      (number == std::floor(number) && std::abs(number) <= std::numeric_limits<int>::max());
    if (!fits || !takeWord(rest).empty()) throw FormatError(excerpt(value) + " is not of the type " + type);
    std::ostringstream plain;
    plain << std::setprecision(17) << number;
    Teuchos::XMLObject(element).addAttribute("value", plain.str());  // copies share their content
  } catch (const FormatError& error) {
    throw FormatError("in " + excerpt(attribute("name")) + ", " + error.what());
  }
}

/// Teuchos's parsers recurse for each level of nesting. The marks that can open one bound the depth, whatever
/// quotes and comments do to them.
void requireModest(const std::string& text, bool xml, const std::string& path) {
  constexpr std::size_t mostBytes = 1 << 20;
  constexpr int mostEntries = 1000;
  if (text.size() > mostBytes) throw FileError(path, "is larger than 1 MB, the limit for a parameter file");
  int entries = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char mark = text[i], next = text[i + 1];
    const bool opens = xml ? mark == '<' && next != '/' && next != '!'
                           : mark == '[' || mark == '{' || mark == ':' ||
                                 (mark == '-' && (next == ' ' || next == '\t' || next == '\n'));
    entries += opens ? 1 : 0;
  }
  if (entries > mostEntries)
    throw FileError(path, "has more than 1000 entries or levels of nesting, the limit for a parameter file");
}

Teuchos::ParameterList fromXml(const std::string& text) {
  const Teuchos::XMLObject root = Teuchos::StringInputSource(text).getObject();
  normalizeNumbers(root);
  Teuchos::XMLParameterListReader reader;
  reader.setAllowsDuplicateSublists(false);
  return reader.toParameterList(root);
}

}  // namespace

Teuchos::ParameterList readParameterFile(const std::string& path) {
  std::string text = readText(path);
  for (char& c : text) c = c == '\n' || c == '\t' || (c >= ' ' && c <= '~') ? c : '?';
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos) throw FileError(path, "the file is empty");
  const bool xml = text[first] == '<';
  requireModest(text, xml, path);
  try {
    return xml ? fromXml(text) : *Teuchos::getParametersFromYamlString(text);
  } catch (const std::exception& error) {
    throw FileError(
        path, std::string("is not a parameter list in ") + (xml ? "XML: " : "YAML: ") + gistOf(error.what()));
  }
}

}  // namespace Anasazi::detail
