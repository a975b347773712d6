# Each package is built if what it needs is found.

add_subdirectory(io)
if(TARGET AnasaziAble::Tpetra)
  add_subdirectory(tpetra)
endif()

find_package(CLI11 2 CONFIG QUIET)
find_package(nlohmann_json 3 QUIET)
if(TARGET able_io AND TARGET able_tpetra AND CLI11_FOUND AND nlohmann_json_FOUND)
  add_subdirectory(driver)
  if(ABLE_BUILD_BENCH)
    add_subdirectory(bench)
  endif()
else()
  message(STATUS "The able command is left out: it needs Tpetra, zlib, CLI11 and nlohmann-json")
endif()
