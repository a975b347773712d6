#include <gtest/gtest.h>
#include <mpi.h>

int main(int argc, char** argv) {
  GTEST_FLAG_SET(brief, true);
  testing::InitGoogleTest(&argc, argv);
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_MULTIPLE, &provided);
  const int status = RUN_ALL_TESTS();
  MPI_Finalize();
  return status;
}
