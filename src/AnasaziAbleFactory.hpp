#pragma once

#include <AnasaziFactory.hpp>
#include <algorithm>
#include <cctype>
#include <string>

#include "AnasaziAbleChebyshevSolMgr.hpp"

namespace Anasazi {

/// Anasazi::Factory, with four more names: "able-chebyshev", "able", "lanczos-chebyshev" and "lanczos".
class AbleFactory {
 public:
  /// In our names the letter case is free, and a space or an underscore may stand for the hyphen.
  template <class ScalarType, class MV, class OP>
  static Teuchos::RCP<SolverManager<ScalarType, MV, OP>> create(
      const std::string& name, const Teuchos::RCP<Eigenproblem<ScalarType, MV, OP>>& problem,
      Teuchos::ParameterList& parameters) {
    std::string method;
    for (const unsigned char c : name)
      method += c == ' ' || c == '_' ? '-' : static_cast<char>(std::tolower(c));
    const std::vector<std::string>& ours = detail::methodNames();
    if (std::find(ours.begin(), ours.end(), method) == ours.end())
      return Factory::create(name, problem, parameters);
    Teuchos::ParameterList chosen = parameters;
    chosen.sublist("ABLE").set("Method", method);
    return Teuchos::rcp(new AbleChebyshevSolMgr<ScalarType, MV, OP>(problem, chosen));
  }

  /// For a pointer to a class derived from Eigenproblem.
  template <class ScalarType, class MV, class OP, template <class, class, class> class Derived>
  static auto create(const std::string& name, const Teuchos::RCP<Derived<ScalarType, MV, OP>>& problem,
                     Teuchos::ParameterList& parameters) {
    return create<ScalarType, MV, OP>(name, Teuchos::RCP<Eigenproblem<ScalarType, MV, OP>>(problem),
                                      parameters);
  }
};

}  // namespace Anasazi
