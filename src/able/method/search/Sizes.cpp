#include "able/method/search/Sizes.hpp"

namespace Anasazi::detail {

int Sizes::keep() const {
  const int room = basis - nev;
  return nev + std::max(0, std::min({std::max(6, (room - 10) * 3 / 10), room / 2 - 1, room - block - 1}));
}

}  // namespace Anasazi::detail
