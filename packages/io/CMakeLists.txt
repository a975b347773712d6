# Matrix files and the gallery, for the command, the tests and the benchmark. It is not installed.
find_package(ZLIB)
if(NOT ZLIB_FOUND)
  message(STATUS "zlib was not found: packages/io and the able command are left out")
  return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(able_io STATIC ${sources})
able_configure(able_io)
target_include_directories(able_io PUBLIC .)
target_link_libraries(able_io PUBLIC able_core PRIVATE ZLIB::ZLIB)
