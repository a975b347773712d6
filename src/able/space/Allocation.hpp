#pragma once

#include "able/space/Block.hpp"

namespace Anasazi::detail {

/// The bytes of this machine.
double physicalMemory();

/// like.scratch(width), but every rank throws AbleMemoryError if the vectors do not fit on one of them.
template <class F>
Block<F> allocateBasis(const Block<F>& like, int width);

}  // namespace Anasazi::detail
