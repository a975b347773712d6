#pragma once

// Brings in the specialisations for each library that the package was built with, before any use of the
// traits. That makes the order of the user's includes irrelevant.

#if __has_include(<AnasaziAbleEpetraAdapter.hpp>)
#include <AnasaziAbleEpetraAdapter.hpp>
#include <able/epetra/VectorKernels.hpp>
#endif

#if __has_include(<able/loca/VectorKernels.hpp>)
#include <able/loca/VectorKernels.hpp>
#endif

#if __has_include(<AnasaziAbleThyraAdapter.hpp>)
#include <AnasaziAbleThyraAdapter.hpp>
#endif

#if __has_include(<AnasaziAbleTpetraAdapter.hpp>)
#include <AnasaziAbleTpetraAdapter.hpp>
#endif
