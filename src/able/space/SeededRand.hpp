#pragma once

#include <cstdint>
#include <functional>

namespace Anasazi::detail {

/// Runs `draw` with std::rand seeded from `seed` and the rank, one thread at a time. With glibc, the
/// application's stream then goes on where it was. Elsewhere it goes on from a seed that was drawn from it.
void withSeededRand(std::uint64_t seed, const std::function<void()>& draw);

/// A seed for the generators of Epetra and NOX, which take 1 to 2³¹ - 2.
int parkMillerSeed(std::uint64_t seed, int rank);

}  // namespace Anasazi::detail
