cmake_minimum_required(VERSION 3.21)
project(AnasaziAble VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Rightmost and dominant eigenvalues by adaptive block Lanczos with Chebyshev filtering")

option(ABLE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ABLE_BUILD_EXAMPLES "Build the examples with the tests" ON)
option(ABLE_BUILD_BENCH "Build the benchmark" OFF)
option(ABLE_BUILD_PYTHON "Build the Python module" OFF)
option(ABLE_WITH_MUMPS "Factorise with MUMPS, if it is found" ON)
option(ABLE_NATIVE "Tune for the processor of this machine" OFF)
option(ABLE_WERROR "Treat the compiler's warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/Targets.cmake)
include(cmake/Dependencies.cmake)

# What users link: the core, and each library of packages/ that was built.
add_library(AnasaziAble INTERFACE)
add_library(AnasaziAble::AnasaziAble ALIAS AnasaziAble)

add_subdirectory(src)
add_subdirectory(packages)
include(cmake/Adapters.cmake)
include(cmake/Install.cmake)

if(ABLE_BUILD_TESTS)
  enable_testing()
  include(cmake/Testing.cmake)
  add_subdirectory(test)
  if(ABLE_BUILD_EXAMPLES)
    add_subdirectory(example)
  endif()
endif()
