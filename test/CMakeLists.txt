include_directories(.)

# The light multivector needs only the header part of Teuchos's complex support, so the complex solver is
# tested even where Trilinos was built without it.
add_library(able_test_support STATIC support/Solving.cpp)
able_configure(able_test_support)
target_compile_definitions(able_test_support PUBLIC HAVE_TEUCHOS_COMPLEX=)
target_link_libraries(able_test_support PUBLIC able_core able_io)

able_add_program(able_sweep sweep/*.cpp able_test_support)
able_add_test(sweep able_sweep ARGUMENTS 0 100)
able_add_test(sweep.krylov-only able_sweep ARGUMENTS 100 50 --krylov-only)
