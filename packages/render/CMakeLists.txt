# A report as JSON and as SVG, for the command and the Python module. It is not installed.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(able_render STATIC ${sources})
able_configure(able_render)
target_include_directories(able_render PUBLIC .)
target_link_libraries(able_render PUBLIC able_core PRIVATE nlohmann_json::nlohmann_json)
