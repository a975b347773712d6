#pragma once

#include "support/Solving.hpp"

namespace Anasazi::test {

template <class F>
using Stepper = Able<F, Columns<F>, Action<F>>;

/// The bare iteration, with room for `steps` blocks.
template <class F>
std::unique_ptr<Stepper<F>> stepperFor(const Matrix<F>& a, int steps, const std::string& method = "able",
                                       bool semiBiorthogonal = false) {
  Teuchos::ParameterList list = krylovOnly();
  list.set("Num Blocks", steps)
      .sublist("ABLE")
      .set("Method", method)
      .set("Semi-Biorthogonality", semiBiorthogonal);
  return std::make_unique<Stepper<F>>(problemOf(a, 2), Teuchos::null, Teuchos::null, Teuchos::null, list);
}

}  // namespace Anasazi::test
