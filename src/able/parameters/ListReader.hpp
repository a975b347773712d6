#pragma once

#include <Teuchos_ParameterList.hpp>
#include <optional>
#include <string>
#include <vector>

namespace Anasazi::detail {

/// Typed and range-checked access to one list. A refusal is an AbleParameterError that names the key and
/// what is allowed.
class ListReader {
 public:
  explicit ListReader(const Teuchos::ParameterList& list) : list_(list) {}

  bool has(const std::string& key) const { return list_.isParameter(key); }

  int integer(const std::string& key, int fallback, int least) const;

  /// The value `automatic` is the same as none.
  std::optional<int> integerOr(const std::string& key, int automatic) const;

  /// 0 if it is absent.
  double number(const std::string& key, bool mayBeNegative) const;

  bool flag(const std::string& key, bool fallback) const;
  std::string text(const std::string& key, const std::string& fallback) const;

  /// The first choice is the default.
  std::string choice(const std::string& key, const std::vector<std::string>& choices) const;

  /// A copy, which is empty if there is none.
  Teuchos::ParameterList sublist(const std::string& key) const;

  /// The same, but each of its keys must be in that sublist of `valid`.
  Teuchos::ParameterList strictSublist(const std::string& key, const Teuchos::ParameterList& valid) const;

 private:
  [[noreturn]] void refuse(const std::string& key, const std::string& allowed) const;

  const Teuchos::ParameterList& list_;
};

}  // namespace Anasazi::detail
