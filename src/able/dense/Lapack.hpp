#pragma once

// The Fortran routines in use. Teuchos::LAPACK offers the complex ones only in a complex build of Trilinos.

#include <Teuchos_config.h>

#include <cstddef>

#include "able/dense/Field.hpp"

#define ABLE_FORTRAN(name, NAME) F77_BLAS_MANGLE(name, NAME)

namespace Anasazi::detail::lapack {

using Flag = const char*;
using Int = const int&;
using Length = std::size_t;  // Fortran passes the length of each character argument last

// clang-format off
extern "C" {
void ABLE_FORTRAN(dgemm, DGEMM)(Flag, Flag, Int m, Int n, Int k, const double& alpha, const double* a, Int lda,
    const double* b, Int ldb, const double& beta, double* c, Int ldc, Length, Length);
void ABLE_FORTRAN(zgemm, ZGEMM)(Flag, Flag, Int m, Int n, Int k, const Complex& alpha, const Complex* a, Int lda,
    const Complex* b, Int ldb, const Complex& beta, Complex* c, Int ldc, Length, Length);
void ABLE_FORTRAN(dgeqrf, DGEQRF)(Int m, Int n, double* a, Int lda, double* tau, double* work, Int lwork, int& info);
void ABLE_FORTRAN(zgeqrf, ZGEQRF)(Int m, Int n, Complex* a, Int lda, Complex* tau, Complex* work, Int lwork,
    int& info);
void ABLE_FORTRAN(dorgqr, DORGQR)(Int m, Int n, Int k, double* a, Int lda, const double* tau, double* work,
    Int lwork, int& info);
void ABLE_FORTRAN(zungqr, ZUNGQR)(Int m, Int n, Int k, Complex* a, Int lda, const Complex* tau, Complex* work,
    Int lwork, int& info);
void ABLE_FORTRAN(dgesvd, DGESVD)(Flag, Flag, Int m, Int n, double* a, Int lda, double* s, double* u, Int ldu,
    double* vt, Int ldvt, double* work, Int lwork, int& info, Length, Length);
void ABLE_FORTRAN(zgesvd, ZGESVD)(Flag, Flag, Int m, Int n, Complex* a, Int lda, double* s, Complex* u, Int ldu,
    Complex* vt, Int ldvt, Complex* work, Int lwork, double* rwork, int& info, Length, Length);
void ABLE_FORTRAN(dsyev, DSYEV)(Flag, Flag, Int n, double* a, Int lda, double* w, double* work, Int lwork,
    int& info, Length, Length);
void ABLE_FORTRAN(zheev, ZHEEV)(Flag, Flag, Int n, Complex* a, Int lda, double* w, Complex* work, Int lwork,
    double* rwork, int& info, Length, Length);
void ABLE_FORTRAN(dgees, DGEES)(Flag, Flag, const void* select, Int n, double* a, Int lda, int& sorted, double* re,
    double* im, double* z, Int ldz, double* work, Int lwork, int* bwork, int& info, Length, Length);
void ABLE_FORTRAN(zgees, ZGEES)(Flag, Flag, const void* select, Int n, Complex* a, Int lda, int& sorted, Complex* w,
    Complex* z, Int ldz, Complex* work, Int lwork, double* rwork, int* bwork, int& info, Length, Length);
void ABLE_FORTRAN(dtrsen, DTRSEN)(Flag, Flag, const int* select, Int n, double* t, Int ldt, double* z, Int ldz,
    double* re, double* im, int& m, double& s, double& sep, double* work, Int lwork, int* iwork, Int liwork,
    int& info, Length, Length);
void ABLE_FORTRAN(ztrsen, ZTRSEN)(Flag, Flag, const int* select, Int n, Complex* t, Int ldt, Complex* z, Int ldz,
    Complex* w, int& m, double& s, double& sep, Complex* work, Int lwork, int& info, Length, Length);
void ABLE_FORTRAN(dtrevc, DTREVC)(Flag, Flag, int* select, Int n, const double* t, Int ldt, double* left, Int ldl,
    double* right, Int ldr, Int columns, int& used, double* work, int& info, Length, Length);
void ABLE_FORTRAN(ztrevc, ZTREVC)(Flag, Flag, int* select, Int n, Complex* t, Int ldt, Complex* left, Int ldl,
    Complex* right, Int ldr, Int columns, int& used, Complex* work, double* rwork, int& info, Length, Length);
void ABLE_FORTRAN(dpotrf, DPOTRF)(Flag, Int n, double* a, Int lda, int& info, Length);
void ABLE_FORTRAN(zpotrf, ZPOTRF)(Flag, Int n, Complex* a, Int lda, int& info, Length);
void ABLE_FORTRAN(dtrsm, DTRSM)(Flag, Flag, Flag, Flag, Int m, Int n, const double& alpha, const double* a, Int lda,
    double* b, Int ldb, Length, Length, Length, Length);
void ABLE_FORTRAN(ztrsm, ZTRSM)(Flag, Flag, Flag, Flag, Int m, Int n, const Complex& alpha, const Complex* a,
    Int lda, Complex* b, Int ldb, Length, Length, Length, Length);
}
// clang-format on

/// Ample for the blocked variant of every routine above on a matrix of this order.
inline int workspaceSize(int order) { return 70 * (order + 1); }

/// Throws AbleError unless info is 0.
void require(int info, const char* what);

}  // namespace Anasazi::detail::lapack
