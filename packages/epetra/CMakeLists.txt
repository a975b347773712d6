able_add_public_library(able_epetra able_core AnasaziAble::Epetra)
# Trilinos 16 warns wherever Epetra is included.
target_compile_options(able_epetra PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Wno-cpp>)
able_add_adapter(AnasaziAbleEpetraAdapter.hpp able/epetra/VectorKernels.hpp)
