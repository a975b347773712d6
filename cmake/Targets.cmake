# The compiler options of every target of the project.
function(able_configure target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
      $<$<BOOL:${ABLE_WERROR}>:-Werror> $<$<BOOL:${ABLE_NATIVE}>:-march=native>)
    # Trilinos 16 puts a #warning in each header of Epetra, and in those that use it.
    if(TARGET AnasaziAble::Epetra AND Trilinos_VERSION VERSION_GREATER_EQUAL 16)
      target_compile_options(${target} PRIVATE -Wno-cpp)
    endif()
  endif()
endfunction()

# A library from the current folder that is installed with its headers, as a part of AnasaziAble::AnasaziAble.
function(able_add_public_library target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  if(sources)
    add_library(${target} STATIC ${sources})
    able_configure(${target})
    target_compile_definitions(${target} PRIVATE ABLE_WITHOUT_ADAPTERS)  # no package links all the others
    set(scope PUBLIC)
  else()
    add_library(${target} INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(${target} ${scope}
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/AnasaziAble>)
  target_link_libraries(${target} ${scope} ${ARGN})
  target_link_libraries(AnasaziAble INTERFACE ${target})
  install(TARGETS ${target} EXPORT AnasaziAbleTargets)
  install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/AnasaziAble FILES_MATCHING PATTERN "*.hpp")
endfunction()

# Headers that specialise the traits. AnasaziAbleAdapters.hpp includes them.
function(able_add_adapter)
  set_property(GLOBAL APPEND PROPERTY ABLE_ADAPTERS ${ARGN})
endfunction()
