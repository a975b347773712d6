#pragma once

#include <sys/wait.h>

#include <nlohmann/json.hpp>

#include "able/io/ReadMatrix.hpp"
#include "support/Expectations.hpp"
#include "support/Scratch.hpp"

namespace Anasazi::test {

/// Runs the built command in a folder of its own.
class Command : public testing::Test {
 protected:
  /// Returns the exit status. The output goes to the files "out" and "err".
  int shell(const std::string& script) const {
    const std::string line = "cd \"$ABLE_FOLDER\" && { " + script + "; } >out 2>err";
    setenv("ABLE_FOLDER", folder.path().c_str(), 1);
    setenv("ABLE", ABLE_COMMAND, 1);
    setenv("MPIEXEC", ABLE_MPIEXEC, 1);
    const int status = std::system(line.c_str());
    return WEXITSTATUS(status);
  }

  int able(const std::string& arguments, int ranks = 1) const {
    const bool parallel = ranks > 1 && !std::string(ABLE_MPIEXEC).empty();
    return shell((parallel ? "\"$MPIEXEC\" -n " + std::to_string(ranks) : "") + " \"$ABLE\" " + arguments);
  }

  nlohmann::json report() const { return nlohmann::json::parse(folder.read("report.json")); }

  Points reportedValues() const {
    const nlohmann::json json = report();
    Points values;
    for (const auto& entry : json["eigenvalues"]) values.emplace_back(entry["real"], entry["imag"]);
    return values;
  }

  SparseRows load(const std::string& name) const { return readMatrix(folder.path(name), {{}, false}); }

  Scratch folder;
};

}  // namespace Anasazi::test
