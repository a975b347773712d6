#pragma once

#include "support/Expectations.hpp"
#include "support/Planting.hpp"
#include "support/Solving.hpp"

namespace Anasazi::test {

/// The values and their conjugates, with a bulk of 200 more between -4 and -1.
inline Points withBulk(const Points& values) {
  return concatenate(withConjugates(values), evenlySpaced(-4, -1, 200));
}

/// With a cost hint that lets the filter start at once.
inline Teuchos::ParameterList filtering(const std::string& which = "LR") {
  Teuchos::ParameterList list = krylovOnly(which);
  list.sublist("ABLE").set("Operator Cost", 30);
  return list;
}

inline testing::AssertionResult solvesPlanted(const Points& spectrum, int nev,
                                              const Teuchos::ParameterList& list = filtering(),
                                              double allowed = 1e-7) {
  return foundTheBest(solve(problemOf(plant(spectrum), nev), list), spectrum, nev, allowed,
                      list.get<std::string>("Which"));
}

}  // namespace Anasazi::test
