# Finds Trilinos, and wraps each package that is used in a target such as AnasaziAble::Tpetra.
# The installed package reads this file too.

set(ableOptionalPackages Tpetra Amesos2 Belos Ifpack2 Epetra Thyra NOX)
find_package(Trilinos REQUIRED COMPONENTS Anasazi OPTIONAL_COMPONENTS ${ableOptionalPackages})

function(able_import_trilinos package)
  if(TARGET AnasaziAble::${package})
    return()
  endif()
  add_library(AnasaziAble::${package} INTERFACE IMPORTED GLOBAL)
  if(TARGET ${package}::all_libs)
    target_link_libraries(AnasaziAble::${package} INTERFACE ${package}::all_libs)
  else()
    target_include_directories(AnasaziAble::${package}
      INTERFACE ${${package}_INCLUDE_DIRS} ${${package}_TPL_INCLUDE_DIRS})
    target_link_libraries(AnasaziAble::${package} INTERFACE ${${package}_LIBRARIES} ${${package}_TPL_LIBRARIES})
  endif()
  # Before its targets carried them, the options of Kokkos's back end stood among the compiler's flags.
  string(REGEX MATCHALL "-fopenmp|-?-expt-extended-lambda|-arch=sm_[0-9]+" backEndFlags "${Trilinos_CXX_COMPILER_FLAGS}")
  list(REMOVE_DUPLICATES backEndFlags)
  target_compile_options(AnasaziAble::${package} INTERFACE ${backEndFlags})
  target_link_options(AnasaziAble::${package} INTERFACE ${backEndFlags})
  # Trilinos expects an MPI compiler wrapper, and so does not name MPI itself.
  if("MPI" IN_LIST Trilinos_TPL_LIST OR Trilinos_MPI_EXEC)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI REQUIRED COMPONENTS CXX)
    target_link_libraries(AnasaziAble::${package} INTERFACE MPI::MPI_CXX)
  endif()
endfunction()

# Debian's Trilinos names libraries that its packages do not install.
function(able_first_missing result)
  set(${result} "" PARENT_SCOPE)
  foreach(path IN LISTS ARGN)
    if(IS_ABSOLUTE "${path}" AND NOT EXISTS "${path}")
      set(${result} "${path}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

able_import_trilinos(Anasazi)
foreach(package IN LISTS ableOptionalPackages)
  able_first_missing(ableMissing ${${package}_TPL_LIBRARIES})
  if(ableMissing)
    message(WARNING "${package} is left out: it needs ${ableMissing}. On Debian, install libptscotch-dev.")
  elseif(${package}_LIBRARIES OR TARGET ${package}::all_libs)
    able_import_trilinos(${package})
  endif()
endforeach()

# MUMPS is optional. It must be built for the same MPI as Trilinos.
if(ABLE_WITH_MUMPS AND TARGET MPI::MPI_CXX AND NOT TARGET AnasaziAble::Mumps)
  find_path(ABLE_MUMPS_INCLUDE_DIR zmumps_c.h)
  find_library(ABLE_DMUMPS_LIBRARY dmumps)
  find_library(ABLE_ZMUMPS_LIBRARY zmumps)
  if(ABLE_MUMPS_INCLUDE_DIR AND ABLE_DMUMPS_LIBRARY AND ABLE_ZMUMPS_LIBRARY)
    add_library(AnasaziAble::Mumps INTERFACE IMPORTED GLOBAL)
    target_include_directories(AnasaziAble::Mumps INTERFACE ${ABLE_MUMPS_INCLUDE_DIR})
    target_link_libraries(AnasaziAble::Mumps INTERFACE ${ABLE_DMUMPS_LIBRARY} ${ABLE_ZMUMPS_LIBRARY} MPI::MPI_CXX)
  endif()
endif()
