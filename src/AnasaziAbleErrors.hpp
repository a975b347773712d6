#pragma once

#include <AnasaziTypes.hpp>

namespace Anasazi {

/// The base of every exception of this package.
class AbleError : public AnasaziError {
 public:
  using AnasaziError::AnasaziError;
};

/// A parameter or the problem is not valid. The message names the key and what is allowed.
class AbleParameterError : public AbleError {
 public:
  using AbleError::AbleError;
};

/// The operator gave NaN, Inf or numbers too small to square, or it, M or a callback threw on another rank.
class AbleOperatorError : public AbleError {
 public:
  using AbleError::AbleError;
};

/// The adjoint that was supplied is not the adjoint of the operator.
class AbleAdjointError : public AbleError {
 public:
  using AbleError::AbleError;
};

/// The linear solver of a spectral transformation failed, or is too loose for the tolerance.
class AbleInnerSolveError : public AbleError {
 public:
  using AbleError::AbleError;
};

/// The matrix that a spectral transformation inverts is singular: the shift hits an eigenvalue.
class AbleShiftError : public AbleError {
 public:
  using AbleError::AbleError;
};

/// The vectors do not fit in memory on some rank.
class AbleMemoryError : public AbleError {
 public:
  using AbleError::AbleError;
};

}  // namespace Anasazi
