# The solver on plain arrays, for the command's complex problems and for Python. It is not installed.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(able_arrays STATIC ${sources})
able_configure(able_arrays)
target_include_directories(able_arrays PUBLIC .)
target_link_libraries(able_arrays PUBLIC able_transform)
