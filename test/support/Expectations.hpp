#pragma once

#include <gtest/gtest.h>

#include "support/Judge.hpp"

namespace Anasazi::test {

/// Converged, to the best nev of `exact` with their copies.
inline testing::AssertionResult foundTheBest(const AbleReport& report, const Points& exact, int nev,
                                             double allowed = 1e-7, const std::string& which = "LR",
                                             bool realProblem = true) {
  const double error = setError(valuesOf(report), exact, nev, which, realProblem);
  if (report.converged && error <= allowed) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "the set is off by " << error << '\n' << report;
}

/// The message of the exception, which must be an Error.
template <class Error, class Work>
std::string messageOf(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

inline testing::AssertionResult mentions(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << part << "\" is not in: " << text;
}

}  // namespace Anasazi::test
