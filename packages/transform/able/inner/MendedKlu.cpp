#include "able/inner/MendedKlu.hpp"

#include <Amesos2_config.h>

// Amesos2's class and the namespace of its routines are both called KLU2. Under another name they share no
// symbol with a copy in Trilinos or in the application, which the linker might prefer.
#ifdef HAVE_AMESOS2_KLU2
#define KLU2 AbleKlu2
#include <Amesos2_KLU2_decl.hpp>
#include <Amesos2_KLU2_def.hpp>
#undef KLU2
#endif

namespace Anasazi::detail {

Teuchos::RCP<Amesos2::Solver<Tpetra::CrsMatrix<double>, Tpetra::MultiVector<double>>> mendedKlu(
    [[maybe_unused]] const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& k) {
#ifdef HAVE_AMESOS2_KLU2
  using Klu = Amesos2::AbleKlu2<Tpetra::CrsMatrix<double>, Tpetra::MultiVector<double>>;
  return Teuchos::rcp(new Klu(k, Teuchos::null, Teuchos::null));
#else
  return Teuchos::null;
#endif
}

}  // namespace Anasazi::detail
