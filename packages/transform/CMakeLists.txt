able_add_public_library(able_transform able_tpetra)
if(TARGET AnasaziAble::Amesos2 AND TARGET AnasaziAble::Belos AND TARGET AnasaziAble::Ifpack2)
  target_link_libraries(able_transform PUBLIC AnasaziAble::Amesos2 AnasaziAble::Belos AnasaziAble::Ifpack2)
  set(unused able/inner/MissingSolvers.cpp)
else()
  message(STATUS "Amesos2, Belos or Ifpack2 is missing: only MUMPS can factorise")
  set(unused able/inner/DirectSolver.cpp able/inner/IterativeSolver.cpp able/inner/MendedKlu.cpp
    able/sparse/FrontalSolver.cpp able/sparse/frontal/MinimumDegree.cpp)
endif()
set_source_files_properties(${unused} PROPERTIES HEADER_FILE_ONLY ON)
set_source_files_properties(able/inner/MendedKlu.cpp PROPERTIES COMPILE_OPTIONS
  $<$<CXX_COMPILER_ID:GNU>:-fno-ivopts>)
# KLU2 includes a header of Teuchos that is not valid C++20 in Trilinos 13.2.
if(Trilinos_VERSION VERSION_LESS 14)
  set_property(SOURCE able/inner/DirectSolver.cpp able/inner/MendedKlu.cpp APPEND PROPERTY COMPILE_OPTIONS -std=c++17)
endif()

if(TARGET AnasaziAble::Mumps)
  target_link_libraries(able_transform PRIVATE AnasaziAble::Mumps)
  set_property(SOURCE able/sparse/MumpsSolver.cpp APPEND PROPERTY COMPILE_DEFINITIONS ABLE_HAS_MUMPS)
endif()

# The loops of the multifrontal solver rely on the compiler's vectoriser.
file(GLOB frontal CONFIGURE_DEPENDS able/sparse/frontal/*.cpp)
set_source_files_properties(${frontal} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O3>)

# These files do without Tpetra, and compile in seconds on their own.
set_source_files_properties(able/sparse/Components.cpp able/sparse/FrontalSolver.cpp able/sparse/Gatherer.cpp
  able/sparse/Gershgorin.cpp able/sparse/Memory.cpp able/sparse/PencilEntries.cpp able/sparse/ShiftedSystems.cpp
  able/sparse/StoredSolver.cpp able/inner/SolverOptions.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
