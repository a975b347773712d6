// The kernels for Tpetra's default types, compiled once. Other types are compiled where they are used.

#include "AnasaziAbleTpetraAdapter.hpp"

template class Anasazi::detail::FusedCrsOperator<Tpetra::CrsMatrix<>>;
template class Anasazi::detail::StoredEntries<Anasazi::detail::CrsLibrary<Tpetra::CrsMatrix<>>>;
