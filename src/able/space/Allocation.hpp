#pragma once

#include "able/space/Block.hpp"

namespace Anasazi::detail {

/// The bytes of this machine, or of its container.
double physicalMemory();

/// like.scratch(width), with an AbleMemoryError that speaks of the basis.
template <class F>
Block<F> allocateBasis(const Block<F>& like, int width);

}  // namespace Anasazi::detail
