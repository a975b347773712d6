# The package is laid out in python/ of the build folder, whence it imports.
if(NOT TARGET able_arrays OR NOT TARGET able_render)
  message(FATAL_ERROR "The Python module needs Tpetra and nlohmann-json")
endif()
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/anasaziable)
file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
pybind11_add_module(able_python NO_EXTRAS ${sources})
able_configure(able_python)
set_target_properties(able_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY $<1:${package}>)
target_compile_definitions(able_python PRIVATE ABLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(able_python PRIVATE able_arrays able_render ${CMAKE_DL_LIBS})
# The solver's functions call each other directly, as they do in a program.
target_link_options(able_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-Bsymbolic-functions>)

file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS anasaziable/*.py anasaziable/*.pyi anasaziable/py.typed)
foreach(file IN LISTS files)
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()

# For test/CMakeLists.txt.
set(ABLE_PYTHON ${Python_EXECUTABLE} CACHE INTERNAL "The interpreter for which the module is built")
