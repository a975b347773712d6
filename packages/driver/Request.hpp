#pragma once

#include <Teuchos_ParameterList.hpp>
#include <optional>
#include <string>

namespace Anasazi::detail {

/// A path is empty where the user gave none.
struct SolveRequest {
  std::string matrix;
  std::string mass;
  std::string initial;
  std::string parameterFile;
  std::string vectors;
  std::string leftVectors;
  std::string json;
  std::string plot;
  int nev = 5;
  bool quiet = false;
  bool verbose = false;
  Teuchos::ParameterList flags;  ///< the keys that flags set, which override the file's
};

struct GenerateRequest {
  std::string name;
  std::string matrix;
  std::string spectrum;
  std::optional<int> size;
};

/// What the command line asks for: one of the three.
struct Request {
  std::optional<SolveRequest> solve;
  std::optional<GenerateRequest> generate;
  std::string text;  ///< to print: the help, the version, the parameters or the gallery
};

/// Throws AbleParameterError for bad usage.
Request parseCommandLine(int argc, const char* const* argv, const std::string& version);

}  // namespace Anasazi::detail
