#include <fstream>

#include "AnasaziAblePencilSolMgr.hpp"
#include "support/Expectations.hpp"

namespace Anasazi::test {
namespace {

void addRows(const Teuchos::ParameterList& list, std::vector<std::string>& rows) {
  for (auto item = list.begin(); item != list.end(); ++item) {
    const Teuchos::ParameterEntry& entry = list.entry(item);
    std::ostringstream row;
    row << "| `" << list.name(item) << "` | " << std::boolalpha;
    if (entry.isList() && list.sublist(list.name(item)).numParams() > 0) {
      addRows(list.sublist(list.name(item)), rows);
      continue;
    }
    entry.isList() ? row << "sublist" : row << entry.getAny();
    rows.push_back(row.str() + " | " + entry.docString() + " |");
  }
}

TEST(ParameterReference, HasTheKeysDefaultsAndDescriptionsOfTheCode) {
  std::vector<std::string> valid, documented;
  addRows(*AblePencilSolMgr::getValidParameters(), valid);
  std::ifstream page(ABLE_PARAMETER_PAGE);
  for (std::string line; std::getline(page, line);) {
    if (line.rfind("| `", 0) == 0) documented.push_back(line);
  }
  std::string table;
  for (const std::string& row : valid) table += row + '\n';
  EXPECT_TRUE(documented == valid) << "the rows of docs/parameters.md should be:\n" << table;
}

}  // namespace
}  // namespace Anasazi::test
