#include "able/method/rational/Polish.hpp"

#include "able/ritz/Copies.hpp"

namespace Anasazi::detail {
namespace {

constexpr int inverseSteps = 4;        // each gains about the pole's offset
constexpr double poleOffset = 1e-4;    // times the gap to the other values
constexpr double largestMove = 1e-2;   // likewise; a value that moves more was another one, or none
constexpr double largestOffset = 0.1;  // likewise
constexpr double copyLimit = 1e-6;  // relative; values further apart are no copies, whatever their residuals

/// For the packed vector of one value, whose pole is complex if the value is.
template <class F>
void inverseIterate(const Pencil<F>& pencil, Poles<F>& poles, const Block<F>& x, Side side) {
  for (int step = 0; step < inverseSteps; ++step) {
    const std::vector<double> lengths = x.norms();
    const F scale = 1 / std::hypot(lengths.front(), lengths.back());
    poles.solve(pencil.weighted(x, side).times(scale * Matrix<F>::identity(x.width())), x, side);
  }
}

/// A vector that turns further has become that of a neighbour, which would then count twice.
template <class F>
bool withinHalfARightAngle(const Block<F>& x, const Block<F>& y, const Points& own) {
  const auto product = [&](const Block<F>& a, const Block<F>& b) {
    return std::abs(packedProducts(a, b, own).front());
  };
  return 2 * std::pow(product(x, y), 2) >= product(x, x) * product(y, y);
}

}  // namespace

template <class F>
void polish(const Pencil<F>& pencil, Poles<F>& poles, Ledger& ledger, double typicalModulus,
            const Points& ritzValues, const std::vector<int>& chosen, Candidates<F>& pairs) {
  if (chosen.empty()) return;
  Eigenpairs<F>& right = pairs.right;
  for (const int j : chosen) {
    if (ledger.pollInterrupt()) break;
    const Complex value = right.values[j];
    if (pairIndex<F>(value) < 0) continue;
    const int width = 1 + pairIndex<F>(value);
    double gap = std::abs(value) + typicalModulus;
    const double blur = std::min(nearCopyRadius * right.residuals[j] / right.weights[j], copyLimit * gap);
    for (const Complex z : ritzValues)
      gap = std::abs(z - value) > blur ? std::min(gap, std::abs(z - value)) : gap;
    const double offset = std::max(poleOffset * gap, std::min(blur, largestOffset * gap));
    poles.moveTo(value + offset, offset);

    const Block<F> before = right.vectors.columns(j, width), x = before.copy();
    const Points own(right.values.begin() + j, right.values.begin() + j + width);
    inverseIterate(pencil, poles, x, Side::right);
    const Points better = Eigenpairs<F>::refine(pencil, x, own).values;
    if (!withinHalfARightAngle(pencil.weighted(before), pencil.weighted(x), own)) continue;
    if (!(std::abs(better.front() - value) <= std::max(largestMove * gap, blur))) continue;
    before.assign(x);
    std::copy(better.begin(), better.end(), right.values.begin() + j);
    if (pairs.left.size() > 0)
      inverseIterate(pencil, poles, pairs.left.vectors.columns(j, width), Side::left);
  }
  right = Eigenpairs<F>::measure(pencil, right.vectors, right.values);
  pairs.left = Eigenpairs<F>::measure(pencil, pairs.left.vectors, right.values, Side::left);
}

ABLE_FOR_BOTH_FIELDS(polish);

}  // namespace Anasazi::detail
