# Each peer is built in if it is found.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(able_bench ${sources})
able_configure(able_bench)
target_include_directories(able_bench PRIVATE .)
target_link_libraries(able_bench PRIVATE AnasaziAble able_io CLI11::CLI11 nlohmann_json::nlohmann_json)

function(able_add_peer name)
  target_sources(able_bench PRIVATE peers/${name}.cpp)
  target_link_libraries(able_bench PRIVATE ${ARGN})
  if(ARGN)  # the macros of other libraries stay in their own file
    set_source_files_properties(peers/${name}.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
endfunction()

able_add_peer(Able)
able_add_peer(KrylovSchur)

find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(ARPACK QUIET IMPORTED_TARGET arpack)
  # Debian's PETSc links Debian's Trilinos, which must not meet another one in the same program.
  if(Trilinos_DIR MATCHES "^/(usr/)?lib")
    pkg_check_modules(SLEPC QUIET IMPORTED_TARGET SLEPc PETSc)
  endif()
endif()
if(ARPACK_FOUND)
  able_add_peer(Arpack PkgConfig::ARPACK)
endif()
if(SLEPC_FOUND)
  able_add_peer(Slepc PkgConfig::SLEPC)
endif()

find_package(Eigen3 CONFIG QUIET)
find_path(SPECTRA_INCLUDE_DIR Spectra/GenEigsSolver.h)
if(Eigen3_FOUND AND SPECTRA_INCLUDE_DIR)
  able_add_peer(Spectra Eigen3::Eigen)
  target_include_directories(able_bench SYSTEM PRIVATE ${SPECTRA_INCLUDE_DIR})
  # GCC 12 warns of its own AVX-512 headers where Eigen inlines them.
  set_source_files_properties(peers/Spectra.cpp PROPERTIES COMPILE_OPTIONS
    "$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-uninitialized;-Wno-use-after-free>")
endif()
