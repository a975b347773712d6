able_add_public_library(able_tpetra able_core AnasaziAble::Tpetra)
