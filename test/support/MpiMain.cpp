#include <gtest/gtest.h>

#include <Tpetra_Core.hpp>

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const Tpetra::ScopeGuard scope(&argc, &argv);
  if (Tpetra::getDefaultComm()->getRank() > 0) GTEST_FLAG_SET(brief, true);
  return RUN_ALL_TESTS();
}
