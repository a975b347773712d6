// Counts calls through MPI's profiling interface.

#include <TpetraCore_config.h>

#include "Measure.hpp"

Anasazi::bench::Traffic& Anasazi::bench::traffic() {
  static Traffic counts;
  return counts;
}

#ifdef HAVE_TPETRACORE_MPI
#include <mpi.h>

using Anasazi::bench::traffic;

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
int MPI_Allreduce(const void* in, void* out, int size, MPI_Datatype type, MPI_Op op, MPI_Comm comm) {
  ++traffic().reductions;
  return PMPI_Allreduce(in, out, size, type, op, comm);
}

int MPI_Bcast(void* data, int size, MPI_Datatype type, int root, MPI_Comm comm) {
  ++traffic().reductions;
  return PMPI_Bcast(data, size, type, root, comm);
}

int MPI_Send(const void* data, int size, MPI_Datatype type, int to, int tag, MPI_Comm comm) {
  ++traffic().messages;
  return PMPI_Send(data, size, type, to, tag, comm);
}

int MPI_Isend(const void* data, int size, MPI_Datatype type, int to, int tag, MPI_Comm comm,
              MPI_Request* request) {
  ++traffic().messages;
  return PMPI_Isend(data, size, type, to, tag, comm, request);
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
#endif
