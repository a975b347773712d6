able_add_public_library(able_core AnasaziAble::Anasazi)
