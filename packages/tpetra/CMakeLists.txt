file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
able_add_public_library(able_tpetra ${sources})
target_link_libraries(able_tpetra PUBLIC able_core AnasaziAble::Tpetra)
