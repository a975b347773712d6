#pragma once

#include <Teuchos_ParameterList.hpp>
#include <string>

namespace Anasazi::detail {

/// A Teuchos list in XML or YAML, which its content tells apart, in any encoding. Throws FileError.
Teuchos::ParameterList readParameterFile(const std::string& path);

}  // namespace Anasazi::detail
