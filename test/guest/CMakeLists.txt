if(NOT TARGET MPI::MPI_CXX)
  return()
endif()

find_package(Threads REQUIRED)
able_add_program(able_guest_tests light/*.cpp able_core able_io GTest::gtest Threads::Threads)
target_compile_definitions(able_guest_tests PRIVATE ABLE_WITHOUT_ADAPTERS)
able_add_test(guest able_guest_tests RANKS 1 3)

if(MPIEXEC_EXECUTABLE AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(oneRank ${MPIEXEC_NUMPROC_FLAG} 1 env)
  set(program $<TARGET_FILE:able_guest_tests> --gtest_filter=Processors.*)
  add_test(NAME guest.two-processors COMMAND ${MPIEXEC_EXECUTABLE}
    ${oneRank} OPENBLAS_CORETYPE=Prescott ${program} : ${oneRank} OPENBLAS_CORETYPE=Haswell ${program})
  set_tests_properties(guest.two-processors PROPERTIES ENVIRONMENT "${ABLE_TEST_ENVIRONMENT}" PROCESSORS 2 TIMEOUT 900)
endif()

if(TARGET able_transform AND TARGET AnasaziAble::Amesos2 AND TARGET AnasaziAble::Belos AND TARGET AnasaziAble::Ifpack2)
  able_add_program(able_guest_library_tests libraries/*.cpp able_tpetra_test_support ${CMAKE_DL_LIBS})
  # Trilinos 16 warns wherever Epetra is included.
  target_compile_options(able_guest_library_tests PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Wno-cpp>)
  # KLU2 includes a header of Teuchos that is not valid C++20 in Trilinos 13.2.
  if(Trilinos_VERSION VERSION_LESS 14 AND CMAKE_CXX_STANDARD GREATER 17)
    set_source_files_properties(libraries/OwnKluTest.cpp PROPERTIES COMPILE_OPTIONS -std=c++17)
  endif()
  able_add_test(guest.libraries able_guest_library_tests RANKS 1 3)
endif()
