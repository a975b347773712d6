#pragma once

#include "able/method/arnoldi/Deferral.hpp"
#include "able/method/krylov/Process.hpp"

namespace Anasazi::detail {

/// Block Arnoldi: one orthonormal basis. For a Hermitian operator it is block Lanczos.
template <class F>
class Arnoldi final : public Process<F> {
 public:
  /// Collective.
  Arnoldi(ProcessSetup<F> setup, const Block<F>& start, std::uint64_t seed);

  /// Collective. Goes on from the right side of a process that has just been restarted, and takes its
  /// storage.
  Arnoldi(const Process<F>& other, std::uint64_t seed);

  Health step() override;
  Points restart(const Ordering& ordering, int keep) override;
  void resume(const Sides<F>& bases, const Matrix<F>& h, const Matrix<F>& g) override;
  void reserve(int capacity) override;
  void defer(double overlap) override;
  void catchUp() override;
  bool isBehind() const override { return deferral_.isBehind(); }
  bool isOrthonormal() const override { return !isBehind(); }
  const char* name() const override { return setup_.hermitian ? "block Lanczos" : "block Arnoldi"; }

 private:
  using Process<F>::health_, Process<F>::previousWidth_, Process<F>::random_, Process<F>::right_,
      Process<F>::schur_, Process<F>::setup_;

  void catchUp(bool projected);
  void orthonormalizeNext(int recent);
  void orthonormalizeAll();

  Deferral<F> deferral_;
};

}  // namespace Anasazi::detail
