#include <Amesos2_config.h>

#ifdef HAVE_AMESOS2_KLU2
#include <Amesos2_KLU2_decl.hpp>

#include "transform/Transforming.hpp"

// It stands for an application's miscompiled copy, and wins over any other at link time.
template <>  // NOLINTNEXTLINE(readability-identifier-naming): the name is that of Amesos2
int Amesos2::KLU2<Anasazi::test::Crs, Anasazi::test::MV>::numericFactorization_impl() {
  ADD_FAILURE() << "the application's KLU2 ran";
  return 1;
}

namespace Anasazi::test {
namespace {

TEST(Guest, UsesItsOwnKluBesideThatOfTheApplication) {
  const KnownProblem known = brusselator(8);
  for (const char* name : {"KLU2", "klu", "amesos2_klu2"}) {
    Teuchos::ParameterList list = transforming("shift-invert", 1);
    list.sublist("Transform").set("Amesos2 Solver", name);
    const AbleReport report = solvePencil(pencilOf(known, 2), list);
    EXPECT_TRUE(foundTheNearest(report, known.spectrum, 2, 1));
    EXPECT_TRUE(report.twoSided);
  }
}

}  // namespace
}  // namespace Anasazi::test
#endif
