#include "able/io/FortranFormat.hpp"

#include <algorithm>
#include <regex>

#include "able/io/Fields.hpp"
#include "able/io/FileError.hpp"

namespace Anasazi::detail {
namespace {

class FormatParser {
 public:
  explicit FormatParser(const std::string& text) : given_(text), text_(lowerCase(text.substr(0, 80))) {
    text_.erase(std::remove_if(text_.begin(), text_.end(), isBlank), text_.end());
  }

  FortranFormat parse() {
    if (text_.rfind('(', 0) != 0) refuse();
    FortranFormat format;
    format.firstLine = line(1);
    format.laterLines = line(lastGroup_);
    return format;
  }

 private:
  [[noreturn]] void refuse() const {
    throw FormatError("the Fortran format " + excerpt(given_) +
                      " is not of the kind (16I5), (1P3E24.16) or (3(1X,E19.12))");
  }

  std::vector<FortranFormat::Field> line(std::size_t from) {
    fields_.clear();
    column_ = 0;
    if (items(from, true) != text_.size() || fields_.empty()) refuse();
    return fields_;
  }

  /// Lays out the items from `at` to the closing bracket, and returns the place after that.
  std::size_t items(std::size_t at, bool outermost) {
    constexpr int mostItems = 40000;  // repeats within repeats could run for ever
    static const std::regex item(
        R"(([-+]?\d{1,2})p|(\d{0,4})(?:(\()|(x)|(i|e[sn]?|d|f|g)(\d{1,3})(?:\.(\d{1,2})(?:e\d(?![\d.]))?)?)|,)");
    while (text_.compare(at, 1, ")") != 0) {
      std::cmatch parts;
      if (++items_ > mostItems ||
          !std::regex_search(text_.c_str() + at, parts, item, std::regex_constants::match_continuous))
        refuse();
      const auto number = [&](int part, int least) {
        return parts.length(part) > 0 ? std::max(std::stoi(parts[part]), least) : least;
      };
      const std::size_t after = at + parts.length(0);
      if (parts[1].matched) scale_ = std::stoi(parts[1]);
      if (parts[3].matched && outermost) lastGroup_ = at;
      at = after;
      for (int repeat = number(2, 1); repeat > 0; --repeat, ++items_) {
        if (parts[3].matched) at = items(after, false);
        if (parts[4].matched) ++column_;
        if (!parts[5].matched) continue;
        fields_.push_back(
            {column_, static_cast<std::size_t>(number(6, 1)), parts[5] == "i" ? 0 : number(7, 0), scale_});
        column_ += fields_.back().width;
      }
    }
    return at + 1;
  }

  const std::string& given_;
  std::string text_;
  std::vector<FortranFormat::Field> fields_;
  std::size_t column_ = 0;
  std::size_t lastGroup_ = 1;
  int scale_ = 0;
  int items_ = 0;
};

}  // namespace

FortranFormat FortranFormat::parse(const std::string& text) { return FormatParser(text).parse(); }

}  // namespace Anasazi::detail
