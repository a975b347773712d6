able_add_public_library(able_thyra able_core AnasaziAble::Thyra)
