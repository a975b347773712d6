#include "able/epetra/VectorKernels.hpp"

#include <Epetra_Comm.h>
#include <Epetra_MultiVector.h>

#ifdef EPETRA_MPI
#include <Epetra_MpiComm.h>

#include <Teuchos_DefaultMpiComm.hpp>
#endif

namespace Anasazi::detail {

Distribution DistributionKernel<double, Epetra_MultiVector>::of(const Epetra_MultiVector& x) {
  if (!x.DistributedGlobal()) return Distribution::serial(x.MyLength());
#ifdef EPETRA_MPI
  if (const auto* comm = dynamic_cast<const Epetra_MpiComm*>(&x.Comm())) {
    const auto raw = Teuchos::opaqueWrapper(comm->Comm());
    return {Teuchos::rcp(new Teuchos::MpiComm<int>(raw, Distribution::anyTag)), x.MyLength()};
  }
#endif
  return {};
}

void RandomKernel<double, Epetra_MultiVector>::randomize(Epetra_MultiVector& x, std::uint64_t seed) {
  x.SetSeed(parkMillerSeed(seed, x.DistributedGlobal() ? x.Comm().MyPID() : 0));
  x.Random();
}

}  // namespace Anasazi::detail
