find_package(GTest REQUIRED)

set(ABLE_TEST_ENVIRONMENT OPENBLAS_NUM_THREADS=1 OMP_PROC_BIND=false OMPI_ALLOW_RUN_AS_ROOT=1
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_ess_singleton_isolated=1
  OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)

# able_add_test(name target [RANKS n...] [ARGUMENTS word...]) adds a test for each number of ranks.
function(able_add_test name target)
  cmake_parse_arguments(PARSE_ARGV 2 test "" "" "RANKS;ARGUMENTS")
  if(NOT test_RANKS OR NOT MPIEXEC_EXECUTABLE)
    set(test_RANKS 1)
  endif()
  foreach(ranks IN LISTS test_RANKS)
    if(ranks EQUAL 1)
      set(fullName ${name})
      set(launcher)
    else()
      set(fullName ${name}.${ranks}-ranks)
      set(launcher ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks})
    endif()
    add_test(NAME ${fullName} COMMAND ${launcher} $<TARGET_FILE:${target}> ${test_ARGUMENTS})
    set_tests_properties(${fullName} PROPERTIES ENVIRONMENT "${ABLE_TEST_ENVIRONMENT}" PROCESSORS ${ranks} TIMEOUT 900)
  endforeach()
endfunction()

# able_add_program(target pattern library...) builds the sources that match.
function(able_add_program target pattern)
  file(GLOB sources CONFIGURE_DEPENDS ${pattern})
  add_executable(${target} ${sources})
  able_configure(${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
endfunction()
