able_add_public_library(able_core AnasaziAble::Anasazi)

# It instantiates members of a class that Search.cpp instantiates whole.
set_source_files_properties(able/search/SearchAdaptation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
