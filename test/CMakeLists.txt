include_directories(.)

# The light multivector needs only the header part of Teuchos's complex support, so the complex solver is
# tested even where Trilinos was built without it.
add_library(able_test_support STATIC support/Solving.cpp)
able_configure(able_test_support)
target_compile_definitions(able_test_support PUBLIC HAVE_TEUCHOS_COMPLEX= ABLE_WITHOUT_ADAPTERS)
target_link_libraries(able_test_support PUBLIC able_core able_io)

able_add_program(able_core_tests core/*/*.cpp able_test_support GTest::gtest_main)
able_add_test(core able_core_tests)

able_add_program(able_sweep sweep/*.cpp able_test_support)
able_add_test(sweep able_sweep ARGUMENTS 0 100)
able_add_test(sweep.krylov-only able_sweep ARGUMENTS 100 30 --krylov-only)
able_add_test(sweep.able able_sweep ARGUMENTS 200 60 --able)
able_add_test(sweep.values able_sweep ARGUMENTS 300 40 --values)

able_add_program(able_pencil_sweep pencil_sweep/*.cpp able_test_support)
able_add_test(sweep.pencils able_pencil_sweep ARGUMENTS 0 60)

find_package(ZLIB REQUIRED)
able_add_program(able_io_tests io/*.cpp able_io ZLIB::ZLIB GTest::gtest_main)
able_add_test(io able_io_tests)

# The preset "fuzz" links it with libFuzzer. Other builds only compile it.
add_library(able_fuzz_target OBJECT fuzz/FuzzReaders.cpp)
able_configure(able_fuzz_target)
target_link_libraries(able_fuzz_target PUBLIC able_io)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(able_fuzz)
  target_link_libraries(able_fuzz PRIVATE able_fuzz_target -fsanitize=fuzzer)
endif()

if(TARGET able)
  find_package(nlohmann_json REQUIRED)
  able_add_program(able_driver_tests driver/*.cpp AnasaziAble able_io ZLIB::ZLIB nlohmann_json::nlohmann_json GTest::gtest_main)
  target_compile_definitions(able_driver_tests PRIVATE ABLE_COMMAND="$<TARGET_FILE:able>" ABLE_MPIEXEC="${MPIEXEC_EXECUTABLE}")
  add_dependencies(able_driver_tests able)
  able_add_test(driver able_driver_tests)
endif()

if(TARGET able_paper)
  able_add_test(paper able_paper ARGUMENTS --small)
endif()

add_subdirectory(guest)

if(TARGET able_python)
  add_test(NAME python COMMAND ${ABLE_PYTHON} -B -m pytest -q -p no:cacheprovider WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES TIMEOUT 900
    ENVIRONMENT "${ABLE_TEST_ENVIRONMENT};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()

if(NOT TARGET able_tpetra)
  return()
endif()

add_library(able_tpetra_test_support STATIC support/MpiMain.cpp support/Distributing.cpp)
able_configure(able_tpetra_test_support)
target_link_libraries(able_tpetra_test_support PUBLIC AnasaziAble able_io GTest::gtest)

able_add_program(able_tpetra_tests tpetra/*.cpp able_tpetra_test_support ${CMAKE_DL_LIBS})
set_source_files_properties(tpetra/Spies.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
able_add_test(tpetra able_tpetra_tests RANKS 1 2 3)
able_add_test(tpetra.ranks able_tpetra_tests RANKS 4 7 ARGUMENTS --gtest_filter=Ranks.*)

able_add_program(able_complex_tests complex/*.cpp able_tpetra_test_support able_arrays)
able_add_test(complex able_complex_tests RANKS 1 3)

if(TARGET AnasaziAble::Amesos2 AND TARGET AnasaziAble::Belos AND TARGET AnasaziAble::Ifpack2)
  able_add_program(able_transform_tests transform/*.cpp able_tpetra_test_support)
  target_compile_definitions(able_transform_tests PRIVATE ABLE_PARAMETER_PAGE="${PROJECT_SOURCE_DIR}/docs/parameters.md")
  able_add_test(transform able_transform_tests RANKS 1 3)
endif()

if(TARGET able_transform_tests AND TARGET able_thyra)
  able_add_program(able_dropin_tests dropin/[ST]*.cpp able_tpetra_test_support)
  if(TARGET able_epetra)
    target_sources(able_dropin_tests PRIVATE dropin/EpetraTest.cpp)
  endif()
  able_add_test(dropin able_dropin_tests RANKS 1 3)
endif()
