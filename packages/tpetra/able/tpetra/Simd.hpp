#pragma once

// Host code in vector registers. A function marked ABLE_FOR_EACH_PROCESSOR is compiled for several
// generations of x86-64, and the loader picks one, so that a portable build is as fast as a native one.

#include "able/tpetra/LocalRows.hpp"

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12 && !defined(__AVX2__)
#define ABLE_FOR_EACH_PROCESSOR \
  __attribute__((flatten, target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define ABLE_FOR_EACH_PROCESSOR __attribute__((flatten))
#endif

namespace Anasazi::detail {

/// One number for each row of a slice, at any address.
using Lanes __attribute__((vector_size(sliceHeight * sizeof(double)), aligned(sizeof(double)), may_alias)) =
    double;

inline const Lanes& lanesAt(const double* address) { return *reinterpret_cast<const Lanes*>(address); }
inline Lanes& lanesAt(double* address) { return *reinterpret_cast<Lanes*>(address); }

}  // namespace Anasazi::detail
