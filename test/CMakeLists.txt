include_directories(.)

# The light multivector needs only the header part of Teuchos's complex support, so the complex solver is
# tested even where Trilinos was built without it.
add_library(able_test_support STATIC support/Solving.cpp)
able_configure(able_test_support)
target_compile_definitions(able_test_support PUBLIC HAVE_TEUCHOS_COMPLEX=)
target_link_libraries(able_test_support PUBLIC able_core able_io)

able_add_program(able_core_tests core/*/*.cpp able_test_support GTest::gtest_main)
able_add_test(core able_core_tests)

able_add_program(able_sweep sweep/*.cpp able_test_support)
able_add_test(sweep able_sweep ARGUMENTS 0 100)
able_add_test(sweep.krylov-only able_sweep ARGUMENTS 100 30 --krylov-only)

if(NOT TARGET able_tpetra)
  return()
endif()

add_library(able_tpetra_test_support STATIC support/MpiMain.cpp support/Distributing.cpp)
able_configure(able_tpetra_test_support)
target_link_libraries(able_tpetra_test_support PUBLIC AnasaziAble able_io GTest::gtest)

able_add_program(able_tpetra_tests tpetra/*.cpp able_tpetra_test_support ${CMAKE_DL_LIBS})
able_add_test(tpetra able_tpetra_tests RANKS 1 2 3)
able_add_test(tpetra.ranks able_tpetra_tests RANKS 4 7 ARGUMENTS --gtest_filter=Ranks.*)

if(TARGET able_transform)
  able_add_program(able_transform_tests transform/*.cpp able_tpetra_test_support)
  able_add_test(transform able_transform_tests RANKS 1 3)
endif()

if(TARGET able_transform AND TARGET able_thyra)
  able_add_program(able_dropin_tests dropin/[ST]*.cpp able_tpetra_test_support)
  if(TARGET able_epetra)
    target_sources(able_dropin_tests PRIVATE dropin/EpetraTest.cpp)
  endif()
  able_add_test(dropin able_dropin_tests RANKS 1 3)
endif()
