# A user's project. It fetches AnasaziAble if ABLE_GIT_URL is set, and otherwise finds an installed one.
cmake_minimum_required(VERSION 3.21)
project(Consumer LANGUAGES C CXX)

if(ABLE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(AnasaziAble GIT_REPOSITORY ${ABLE_GIT_URL} GIT_TAG ${ABLE_GIT_TAG})
  FetchContent_MakeAvailable(AnasaziAble)
else()
  find_package(AnasaziAble REQUIRED)
endif()

add_executable(consumer Consumer.cpp)
target_link_libraries(consumer PRIVATE AnasaziAble::AnasaziAble)

# Examples that were copied here.
foreach(name IN LISTS ABLE_EXAMPLES)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE AnasaziAble::AnasaziAble)
endforeach()

# Each installed public header must compile alone.
file(GLOB headers ${ABLE_HEADER_DIR}/Anasazi*.hpp)
foreach(header IN LISTS headers)
  get_filename_component(name ${header} NAME_WE)
  file(WRITE ${PROJECT_BINARY_DIR}/${name}.cpp "#include <${name}.hpp>\n")
  target_sources(consumer PRIVATE ${PROJECT_BINARY_DIR}/${name}.cpp)
endforeach()
