#include "able/space/SeededRand.hpp"

#include <Teuchos_ScalarTraits.hpp>
#include <array>
#include <cstdlib>
#include <mutex>

#include "able/space/Distribution.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {
namespace {

/// Sets the state of std::rand aside for as long as it lives.
class ApplicationStream {
 public:
#ifdef __GLIBC__  // its rand() is random(), whose state can be exchanged
  ApplicationStream() : state_(initstate(1, reinterpret_cast<char*>(own_.data()), sizeof own_)) {}
  ~ApplicationStream() { setstate(state_); }
#else
  ApplicationStream() : state_(std::rand()) {}
  ~ApplicationStream() { std::srand(state_); }
#endif
  ApplicationStream(const ApplicationStream&) = delete;
  ApplicationStream& operator=(const ApplicationStream&) = delete;

 private:
#ifdef __GLIBC__
  std::array<std::int32_t, 32> own_{};  // the size of the default state
  char* state_;
#else
  unsigned state_;
#endif
};

}  // namespace

void withSeededRand(std::uint64_t seed, const std::function<void()>& draw) {
  static std::mutex drawing;
  const std::scoped_lock lock(drawing);
  const ApplicationStream aside;
  const auto rank = static_cast<std::uint64_t>(placeInJob().rank);
  Teuchos::ScalarTraits<double>::seedrandom(static_cast<unsigned>(seed + 7919 * rank));
  draw();
}

int parkMillerSeed(std::uint64_t seed, int rank) {
  constexpr std::uint64_t period = 2147483646;
  return static_cast<int>(1 + RandomStream(seed + rank).nextSeed() % period);
}

}  // namespace Anasazi::detail
