#include "Parameters.hpp"

#include <sstream>

#include "able/inner/SolverOptions.hpp"
#include "able/io/FileError.hpp"
#include "able/io/ParameterFile.hpp"
#include "able/parameters/ListReader.hpp"
#include "able/parameters/Options.hpp"

namespace Anasazi::detail {
namespace {

/// Where the command differs from the library, whose defaults are Anasazi's.
void setCommandDefaults(Teuchos::ParameterList& list) {
  list.set("Which", "LR");
  list.set("Convergence Tolerance", 1e-8);
  list.sublist("ABLE").set("Require Correct Digits", true);
}

void printList(std::ostream& out, const Teuchos::ParameterList& list, const std::string& name,
               const std::string& indent) {
  out << indent << "<ParameterList name=\"" << name << "\">\n";
  for (auto item = list.begin(); item != list.end(); ++item) {
    const Teuchos::ParameterEntry& entry = list.entry(item);
    out << indent << "  <!-- " << entry.docString() << " -->\n";
    if (entry.isList()) {
      printList(out, list.sublist(list.name(item)), list.name(item), indent + "  ");
      continue;
    }
    out << indent << "  <Parameter name=\"" << list.name(item) << "\" type=\"" << entry.getAny().typeName()
        << "\" value=\"" << std::boolalpha << entry.getAny() << "\"/>\n";
  }
  out << indent << "</ParameterList>\n";
}

}  // namespace

Teuchos::ParameterList gatherParameters(const SolveRequest& request) {
  Teuchos::ParameterList list;
  setCommandDefaults(list);
  bool whichWasGiven = request.flags.isParameter("Which");
  if (!request.parameterFile.empty()) {
    const Teuchos::ParameterList stored = readParameterFile(request.parameterFile);
    whichWasGiven = whichWasGiven || stored.isParameter("Which");
    list.setParameters(stored);
    try {
      parseOptions(list);
      asksForShift(list);
    } catch (const AbleParameterError& error) {
      throw FileError(request.parameterFile, error.what());
    }
  }
  list.setParameters(request.flags);
  const Teuchos::ParameterList flagged = ListReader(request.flags).sublist("Transform");
  if (flagged.isParameter("Shift")) {
    const std::string type = ListReader(flagged).text("Type", "auto");
    if (type != "auto") throw AbleParameterError("--shift cannot go with --transform " + type);
    Teuchos::ParameterList& transform = list.sublist("Transform");
    if (transform.get("Type", "auto") != "cayley") transform.set("Type", "shift-invert");
  }
  // Beside a shift, only a "Which" of the user's own deserves the warning.
  if (!whichWasGiven && asksForShift(list)) list.remove("Which");
  if (!parseOptions(list).twoSided && !request.leftVectors.empty()) {
    throw AbleParameterError(
        "--left-vectors needs both sides; leave out --right-only, or turn \"Two-Sided\" on");
  }
  return list;
}

bool asksForShift(const Teuchos::ParameterList& parameters) {
  return parseTransformOptions(parameters).shifted();
}

bool asksForFactorization(const Teuchos::ParameterList& parameters) {
  return asksForShift(parameters) || parseTransformOptions(parameters).type == TransformType::rational;
}

std::string commentedDefaults() {
  Teuchos::ParameterList list = *validParameters();
  addTransformKeys(list);
  setCommandDefaults(list);
  std::ostringstream text;
  printList(text, list, "AnasaziAble", "");
  return text.str();
}

}  // namespace Anasazi::detail
