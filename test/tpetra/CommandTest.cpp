#include <gtest/gtest.h>

#include <optional>
#include <string>

#include "able/tpetra/host/Libraries.hpp"

namespace Anasazi::detail {
namespace {

/// Takes a variable out of the environment for as long as it lives.
class Unset {
 public:
  explicit Unset(const char* name) : name_(name) {
    if (const char* value = std::getenv(name)) value_ = value;
    unsetenv(name);
  }
  ~Unset() { value_ ? setenv(name_, value_->c_str(), 1) : unsetenv(name_); }
  Unset(const Unset&) = delete;
  Unset& operator=(const Unset&) = delete;

 private:
  const char* name_;
  std::optional<std::string> value_;
};

#ifdef OMPI_MAJOR_VERSION
TEST(Command, SetsNoVariableThatOpenMpiDeprecates) {
  const char* name = "OMPI_MCA_ess_singleton_isolated";
  const Unset isolated(name), binding("OMP_PROC_BIND");
  prepareEnvironment();
  EXPECT_EQ(std::getenv(name) != nullptr, OMPI_MAJOR_VERSION < 5);
}
#endif

TEST(Command, GivesOpenBlasTheThreadsOfKokkosUnlessTheUserChose) {
  const auto get = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "openblas_get_num_threads"));
  const auto set = reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, "openblas_set_num_threads"));
  if (get == nullptr || set == nullptr) GTEST_SKIP() << "the BLAS is not OpenBLAS";
  const int before = get(), threads = Kokkos::DefaultHostExecutionSpace().concurrency();
  const Unset choice("OPENBLAS_NUM_THREADS");
  set(threads + 1);
  const int chosen = get();  // an OpenBLAS without threads stays at 1
  setenv("OPENBLAS_NUM_THREADS", std::to_string(chosen).c_str(), 1);
  giveBlasTheThreadsOfKokkos();
  EXPECT_EQ(get(), chosen);
  unsetenv("OPENBLAS_NUM_THREADS");
  giveBlasTheThreadsOfKokkos();
  EXPECT_EQ(get(), std::min(threads, chosen));
  EXPECT_EQ(Kokkos::DefaultHostExecutionSpace().concurrency(), threads);
  set(before);
}

}  // namespace
}  // namespace Anasazi::detail
