# The compiler options of every target of the project.
function(able_configure target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF CXX_STANDARD 17 POSITION_INDEPENDENT_CODE ON)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
      $<$<BOOL:${ABLE_WERROR}>:-Werror> $<$<BOOL:${ABLE_NATIVE}>:-march=native>)
  endif()
endfunction()

# A library from the current folder that is installed with its headers, as a part of AnasaziAble::AnasaziAble.
function(able_add_public_library target)
  add_library(${target} STATIC ${ARGN})
  able_configure(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/AnasaziAble>)
  target_link_libraries(AnasaziAble INTERFACE ${target})
  install(TARGETS ${target} EXPORT AnasaziAbleTargets)
  install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/AnasaziAble FILES_MATCHING PATTERN "*.hpp")
endfunction()
