able_add_public_library(able_epetra able_core AnasaziAble::Epetra)
