#include "able/parameters/ListReader.hpp"

#include <AnasaziTypes.hpp>
#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>
#include <sstream>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {
namespace {

using Teuchos::ParameterList;

/// Levenshtein's distance, whatever the letter case.
int editDistance(const std::string& a, const std::string& b) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  std::vector<int> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    int diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const int substitution = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({substitution, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string closestKey(const std::string& key, const ParameterList& known) {
  std::string closest = known.name(known.begin());
  for (auto other = known.begin(); other != known.end(); ++other) {
    if (editDistance(key, known.name(other)) < editDistance(key, closest)) closest = known.name(other);
  }
  return closest;
}

}  // namespace

int ListReader::integer(const std::string& key, int fallback, int least) const {
  if (!list_.isParameter(key)) return fallback;
  if (list_.isType<MsgType>(key)) return list_.get<MsgType>(key);
  if (!list_.isType<int>(key) || list_.get<int>(key) < least)
    refuse(key, "an int of at least " + std::to_string(least));
  return list_.get<int>(key);
}

std::optional<int> ListReader::integerOr(const std::string& key, int automatic) const {
  const int value = integer(key, automatic, automatic);
  return value == automatic ? std::nullopt : std::optional(value);
}

double ListReader::number(const std::string& key, bool mayBeNegative) const {
  if (!list_.isParameter(key)) return 0;
  double value = std::nan("");
  if (list_.isType<double>(key)) value = list_.get<double>(key);
  if (list_.isType<float>(key)) value = list_.get<float>(key);
  if (list_.isType<int>(key)) value = list_.get<int>(key);
  if (!std::isfinite(value) || (value < 0 && !mayBeNegative)) {
    refuse(key, mayBeNegative ? "a finite number" : "a finite number of at least 0");
  }
  return value;
}

bool ListReader::flag(const std::string& key, bool fallback) const {
  if (!list_.isParameter(key)) return fallback;
  if (list_.isType<int>(key)) return list_.get<int>(key) != 0;
  if (!list_.isType<bool>(key)) refuse(key, "a bool");
  return list_.get<bool>(key);
}

std::string ListReader::text(const std::string& key, const std::string& fallback) const {
  if (!list_.isParameter(key)) return fallback;
  if (!list_.isType<std::string>(key)) refuse(key, "a string");
  return list_.get<std::string>(key);
}

std::string ListReader::choice(const std::string& key, const std::vector<std::string>& choices) const {
  if (!list_.isParameter(key)) return choices.front();
  std::string listed;
  for (const std::string& name : choices) {
    if (list_.isType<std::string>(key) && list_.get<std::string>(key) == name) return name;
    listed += (listed.empty() ? "" : ", ") + name;
  }
  refuse(key, "one of " + listed);
}

ParameterList ListReader::sublist(const std::string& key) const {
  if (!list_.isParameter(key)) return {};
  if (!list_.isSublist(key)) refuse(key, "a sublist");
  return list_.sublist(key);
}

ParameterList ListReader::strictSublist(const std::string& key, const ParameterList& valid) const {
  ParameterList given = sublist(key);
  for (auto entry = given.begin(); entry != given.end(); ++entry) {
    const std::string& name = given.name(entry);
    if (valid.sublist(key).isParameter(name)) continue;
    std::ostringstream message;
    message << "the sublist \"" << key << "\" has no key \"" << name << "\"; "
            << (valid.isParameter(name) ? "that one belongs in the list above it"
                                        : "did you mean \"" + closestKey(name, valid.sublist(key)) + "\"?");
    throw AbleParameterError(message.str());
  }
  return given;
}

void ListReader::refuse(const std::string& key, const std::string& allowed) const {
  const Teuchos::any& value = list_.getEntry(key).getAny(false);
  std::ostringstream message;
  message << '"' << key << "\" must be " << allowed << ", not the " << value.typeName() << ' ' << value;
  throw AbleParameterError(message.str());
}

}  // namespace Anasazi::detail
