file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
able_add_public_library(able_core ${sources})
target_link_libraries(able_core PUBLIC AnasaziAble::Anasazi)
