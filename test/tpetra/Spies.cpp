#include "tpetra/Spies.hpp"

#include <TpetraCore_config.h>
#include <dlfcn.h>

#include <cmath>
#include <cstdlib>
#include <new>

#include "able/dense/Lapack.hpp"

using Anasazi::test::spies;

#ifndef __has_feature
#define __has_feature(name) 0
#endif

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
#if !defined(__SANITIZE_ADDRESS__) && !__has_feature(address_sanitizer)  // which has its own
void* operator new(std::size_t size) {
  ++spies.allocations;
  if (void* memory = std::malloc(size == 0 ? 1 : size)) return memory;
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
#endif

#ifdef HAVE_TPETRACORE_MPI
#include <mpi.h>

int MPI_Bcast(void* buffer, int size, MPI_Datatype type, int root, MPI_Comm comm) {
  ++spies.broadcasts;
  return PMPI_Bcast(buffer, size, type, root, comm);
}

int MPI_Allreduce(const void* in, void* out, int size, MPI_Datatype type, MPI_Op op, MPI_Comm comm) {
  ++spies.reductions;
  return PMPI_Allreduce(in, out, size, type, op, comm);
}

int MPI_Isend(const void* data, int size, MPI_Datatype type, int target, int tag, MPI_Comm comm,
              MPI_Request* request) {
  ++spies.messages;
  return PMPI_Isend(data, size, type, target, tag, comm, request);
}
#endif

namespace Anasazi::detail::lapack {
namespace {

void disturb(double* values, int size) {
  if (!spies.disturbLapack) return;
  ++spies.disturbed;
  for (int i = 0; i < size; ++i) values[i] *= 1 + doubleEpsilon;
}

}  // namespace

void dsyev_(Flag job, Flag part, Int n, double* a, Int lda, double* w, double* work, Int lwork, int& info,
            Length, Length) {
  static const auto real = reinterpret_cast<decltype(&dsyev_)>(dlsym(RTLD_NEXT, "dsyev_"));
  real(job, part, n, a, lda, w, work, lwork, info, 1, 1);
  disturb(w, n);
}

void dgees_(Flag job, Flag sort, const void* select, Int n, double* a, Int lda, int& sorted, double* re,
            double* im, double* z, Int ldz, double* work, Int lwork, int* bwork, int& info, Length, Length) {
  static const auto real = reinterpret_cast<decltype(&dgees_)>(dlsym(RTLD_NEXT, "dgees_"));
  real(job, sort, select, n, a, lda, sorted, re, im, z, ldz, work, lwork, bwork, info, 1, 1);
  disturb(re, n);
  disturb(a, n * n);
}

}  // namespace Anasazi::detail::lapack
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
