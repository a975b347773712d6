// The whole solver on Tpetra's default node. ./dev build --cuda compiles it, and with it every kernel, for
// CUDA.

#include <AnasaziAbleChebyshevSolMgr.hpp>

template class Anasazi::AbleChebyshevSolMgr<double, Tpetra::MultiVector<double>, Tpetra::Operator<double>>;
template class Anasazi::detail::FusedCrsOperator<Tpetra::CrsMatrix<double>>;
