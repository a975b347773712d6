#include "able/ritz/Ordering.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "able/ritz/ProbedRegion.hpp"

namespace Anasazi::detail {

std::vector<int> firstIndices(int number) {
  std::vector<int> indices(number);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

Points conjugates(Points values) {
  for (Complex& z : values) z = std::conj(z);
  return values;
}

std::vector<int> nearestTo(const Points& values, const Points& targets) {
  std::vector<int> free = firstIndices(count(values)), taken;
  for (const Complex z : leading(targets, count(values))) {
    const auto nearest = std::min_element(free.begin(), free.end(), [&](int i, int j) {
      return std::abs(values[i] - z) < std::abs(values[j] - z);
    });
    taken.push_back(*nearest);
    free.erase(nearest);
  }
  return taken;
}

Ordering::Ordering(std::string which, bool realProblem)
    : which_(std::move(which)), realProblem_(realProblem) {}

Ordering::Ordering(Sorter sorter, bool realProblem) : sorter_(std::move(sorter)), realProblem_(realProblem) {}

Ordering Ordering::conjugated() const {
  if (realProblem_) return *this;
  if (!sorter_) return {which_ == "LI" ? "SI" : which_ == "SI" ? "LI" : which_, false};
  const auto mirrored = [sorter = sorter_](const Points& values) { return sorter(conjugates(values)); };
  return {mirrored, false};
}

// Smaller is better.
double Ordering::key(Complex z) const {
  const double imaginary = realProblem_ ? std::abs(z.imag()) : z.imag();
  const double size = which_[1] == 'M' ? std::abs(z) : which_[1] == 'R' ? z.real() : imaginary;
  return which_[0] == 'L' ? -size : size;
}

Complex Ordering::withKey(Complex z, double key) const {
  const double size = which_[0] == 'L' ? -key : key;
  if (which_[1] == 'M') return std::polar(size, std::arg(z));
  if (which_[1] == 'R') return {size, z.imag()};
  return {z.real(), realProblem_ ? std::copysign(size, z.imag()) : size};
}

std::vector<int> Ordering::rank(const Points& values) const {
  std::vector<int> order = sorter_ && !values.empty() ? sorter_(values) : firstIndices(count(values));
  if (!sorter_) {
    std::stable_sort(order.begin(), order.end(),
                     [&](int i, int j) { return key(values[i]) < key(values[j]); });
  }
  if (!realProblem_) return order;
  std::vector<int> paired;
  std::vector<bool> placed(values.size());
  for (const int i : order) {
    const int first = values[i].imag() < 0 ? i - 1 : i;
    if (placed[first]) continue;
    placed[first] = true;
    paired.push_back(first);
    if (values[first].imag() > 0) paired.push_back(first + 1);
  }
  return paired;
}

int Ordering::wholePairs(const Points& ranked, int number) const {
  if (number >= count(ranked)) return count(ranked);
  return realProblem_ && number > 0 && ranked[number - 1].imag() > 0 ? number + 1 : number;
}

std::vector<int> Ordering::best(const Points& values, int number) const {
  const std::vector<int> order = rank(values);
  return leading(order, wholePairs(pick(values, order), number));
}

// A sorter may break a tie either way, so z must come first in both orders of the input.
bool Ordering::beats(Complex z, Complex rival) const {
  if (!realProblem_) return sorter_({rival, z}).front() == 1 && sorter_({z, rival}).front() == 0;
  return sorter_({rival, std::conj(rival), z, std::conj(z)}).front() >= 2 &&
         sorter_({z, std::conj(z), rival, std::conj(rival)}).front() < 2;
}

WantedRegion Ordering::regionAhead(Complex cutoff, double margin) const {
  if (sorter_) {
    Complex rival = cutoff;
    for (int direction = 0; direction < 16; ++direction) {
      const Complex neighbour = cutoff + std::polar(margin, pi * direction / 8);
      if (beats(neighbour, rival)) rival = neighbour;
    }
    return probedRegion([self = *this, rival](Complex z) { return self.beats(z, rival); }, rival, margin,
                        realProblem_);
  }
  const double bound = key(cutoff) - margin;
  const bool boundedBelow = which_ == "SM" || (which_ == "SI" && realProblem_);
  return {[self = *this, bound](Complex z) { return self.key(z) < bound; },
          [self = *this, bound](Complex z) { return self.withKey(z, bound); }, boundedBelow && bound <= 0};
}

}  // namespace Anasazi::detail
