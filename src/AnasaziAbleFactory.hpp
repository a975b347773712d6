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
  /// Makes the solver manager of a name.
  /// \param name One of the four, which sets "Method"; any other goes on to Anasazi::Factory. In the four,
  /// the letter case is free, and a space or an underscore may stand for the hyphen.
  /// \param problem The eigenproblem, after its setProblem().
  /// \param parameters The manager's parameters.
  /// \return An AbleChebyshevSolMgr, or what Anasazi::Factory makes.
  /// \throws AbleParameterError for a bad parameter.
  /// \throws std::invalid_argument if the problem is not set, or the name is unknown.
  /// \collective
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

  /// The same, for a pointer to a class derived from Eigenproblem.
  /// \param name The name of the solver.
  /// \param problem The eigenproblem, after its setProblem().
  /// \param parameters The manager's parameters.
  /// \return The solver manager.
  /// \collective
  template <class ScalarType, class MV, class OP, template <class, class, class> class Derived>
  static auto create(const std::string& name, const Teuchos::RCP<Derived<ScalarType, MV, OP>>& problem,
                     Teuchos::ParameterList& parameters) {
    return create<ScalarType, MV, OP>(name, Teuchos::RCP<Eigenproblem<ScalarType, MV, OP>>(problem),
                                      parameters);
  }
};

}  // namespace Anasazi
