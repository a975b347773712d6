# NOX may be built without LOCA, and LOCA without Anasazi.
find_path(ABLE_LOCA_INCLUDE_DIR Anasazi_LOCA_Sort.H HINTS ${NOX_INCLUDE_DIRS} ${Trilinos_INCLUDE_DIRS} NO_DEFAULT_PATH)
if(ABLE_LOCA_INCLUDE_DIR)
  able_add_public_library(able_loca able_core AnasaziAble::NOX $<TARGET_NAME_IF_EXISTS:able_thyra>)
  able_add_adapter(able/loca/VectorKernels.hpp)
endif()
