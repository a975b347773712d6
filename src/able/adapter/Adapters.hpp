#pragma once

// Brings in the specialisations for each library that the package was built with, before any use of the
// traits. That makes the order of the user's includes irrelevant.

#if __has_include(<AnasaziAbleTpetraAdapter.hpp>) && !defined(ANASAZI_ABLE_NO_ADAPTERS)
#include <AnasaziAbleTpetraAdapter.hpp>
#endif
