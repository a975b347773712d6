#include "able/io/ParameterFile.hpp"

#include <Teuchos_XMLParameterListCoreHelpers.hpp>
#include <Teuchos_YamlParameterListCoreHelpers.hpp>
#include <sstream>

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

}  // namespace

Teuchos::ParameterList readParameterFile(const std::string& path) {
  std::string text = readText(path);
  for (char& c : text) c = c == '\n' || c == '\t' || (c >= ' ' && c <= '~') ? c : '?';
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos) throw FileError(path, "the file is empty");
  const bool xml = text[first] == '<';
  try {
    return xml ? *Teuchos::getParametersFromXmlString(text) : *Teuchos::getParametersFromYamlString(text);
  } catch (const std::exception& error) {
    throw FileError(
        path, std::string("is not a parameter list in ") + (xml ? "XML: " : "YAML: ") + gistOf(error.what()));
  }
}

}  // namespace Anasazi::detail
