#pragma once

#include "able/dense/Schur.hpp"

namespace Anasazi::detail {

/// The relation B V = V T + V₊ C at a restart, with T in Schur form and the kept vectors first.
template <class F>
struct RestartRecord {
  Matrix<F> t;       ///< the columns of T that were dropped
  Matrix<F> c;       ///< those of C
  Points dropped;    ///< their eigenvalues
  Matrix<F> origin;  ///< [V V₊] origin is what the restart before kept, or else the start block
};

}  // namespace Anasazi::detail
