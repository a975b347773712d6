#pragma once

#include <KokkosBlas3_gemm.hpp>
#include <Teuchos_CommHelpers.hpp>
#include <numeric>

#include "able/adapter/Kernels.hpp"
#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/blocks/DistributionKernel.hpp"
#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/host/HugePages.hpp"
#include "able/tpetra/host/Threads.hpp"

namespace Anasazi::detail {

/// In [-1, 1), from the SplitMix64 finaliser.
KOKKOS_INLINE_FUNCTION double hashToUniform(std::uint64_t z) {
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return static_cast<double>((z ^ (z >> 31)) >> 11) / 4503599627370496.0 - 1;
}

/// Block products on the local views. Anasazi's own adapter builds a Map for each one.
/// The solver's blocks always have a constant stride.
template <class Scalar, class LO, class GO, class Node>
struct BlockKernels<Scalar, Tpetra::MultiVector<Scalar, LO, GO, Node>> {
  using MV = Tpetra::MultiVector<Scalar, LO, GO, Node>;
  using F = FieldOf<Scalar>;
  using Value = typename MV::impl_scalar_type;
  using Small = Kokkos::View<Value**, Kokkos::LayoutLeft, typename MV::device_type>;
  using Space = typename MV::execution_space;

  static constexpr bool usesTallProducts = runsOnHost<Space> && std::is_same_v<Scalar, double>;
  static constexpr bool multipliesInPlace = usesTallProducts;
  static constexpr bool overwrites = usesTallProducts;

  static Teuchos::RCP<MV> allocate(const MV& like, int width) {
    const auto fresh = Teuchos::rcp(new MV(like.getMap(), width, /*zeroOut=*/false));
    const auto entries = fresh->getLocalViewDevice(Tpetra::Access::OverwriteAll);
    if (runsOnHost<Space>) preferHugePages(entries.data(), entries.span() * sizeof(Value));
    return fresh;
  }

  static Broadcast broadcastFor(const MV& x) {
    if (!x.isDistributed()) return {};
    return
        [comm = x.getMap()->getComm()](char* bytes, int size) { Teuchos::broadcast(*comm, 0, size, bytes); };
  }

  /// An entry depends on the seed and its global index alone, and so not on the number of ranks.
  static void randomize(MV& x, std::uint64_t seed) {
    const auto entries = x.getLocalViewDevice(Tpetra::Access::OverwriteAll);
    const auto map = x.getMap()->getLocalMap();
    const std::uint64_t width = x.getNumVectors();
    Kokkos::parallel_for(
        "Able::randomize", Kokkos::RangePolicy<Space>(0, x.getLocalLength()), KOKKOS_LAMBDA(LO i) {
          for (std::uint64_t j = 0; j < width; ++j) {
            const auto place = static_cast<std::uint64_t>(map.getGlobalElement(i)) * width + j;
            entries(i, j) = Value(hashToUniform(seed + place * 0x9e3779b97f4a7c15));
          }
        });
  }

  static Matrix<F> inner(const MV& a, const MV& b) {
    Matrix<F> local(static_cast<int>(a.getNumVectors()), static_cast<int>(b.getNumVectors()));
    if (a.getLocalLength() > 0) {
      localInner(a.getLocalViewDevice(Tpetra::Access::ReadOnly),
                 b.getLocalViewDevice(Tpetra::Access::ReadOnly), local);
    }
    return a.isDistributed() ? sumOverRanks(local, *a.getMap()->getComm()) : local;
  }

  static std::vector<double> norms(const MV& x) {
    std::vector<double> result(x.getNumVectors());
    if constexpr (usesTallProducts) {
      const auto entries = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
      Matrix<F> squares(count(result), 1);
      for (int j = 0; j < count(result) && x.getLocalLength() > 0; ++j) {
        squares(j, 0) = tallInner(tallOf(entries).columns(j, 1), tallOf(entries).columns(j, 1))(0, 0);
      }
      if (x.isDistributed()) squares = sumOverRanks(squares, *x.getMap()->getComm());
      for (int j = 0; j < count(result); ++j) result[j] = std::sqrt(squares(j, 0));
    } else {
      std::vector<typename Teuchos::ScalarTraits<Scalar>::magnitudeType> found(result.size());
      x.norm2(Teuchos::arrayViewFromVector(found));
      result.assign(found.begin(), found.end());
    }
    return result;
  }

  static void update(Scalar alpha, const MV& x, Scalar beta, MV& y) { y.update(alpha, x, beta); }

  static void update(Scalar alpha, const MV& x, Scalar gamma, const MV& z, Scalar beta, MV& y) {
    if constexpr (usesTallProducts) {
      const auto first = x.getLocalViewDevice(Tpetra::Access::ReadOnly),
                 second = z.getLocalViewDevice(Tpetra::Access::ReadOnly);
      const auto out = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
      inParts(Space(), "Able::update", out.extent(0), [&](int, int top, int end) {
        updateTall(alpha, tallOf(first).part(top, end - top), gamma, tallOf(second).part(top, end - top),
                   beta, tallOf(out).part(top, end - top));
      });
    } else {
      y.update(alpha, x, gamma, z, beta);
    }
  }

  static void multiply(const MV& x, const Matrix<F>& m, Scalar beta, MV& y) {
    if (y.getLocalLength() == 0) return;
    const auto in = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
    const auto out = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
    if constexpr (usesTallProducts) {
      inParts(Space(), "Able::multiply", out.extent(0), [&](int, int first, int last) {
        multiplyTall(tallOf(in).part(first, last - first), m, beta, tallOf(out).part(first, last - first));
      });
    } else {
      const Small factor("Able::factor", m.rows(), m.cols());
      const auto onHost = Kokkos::create_mirror_view(factor);
      for (int j = 0; j < m.cols(); ++j) {
        for (int i = 0; i < m.rows(); ++i) onHost(i, j) = narrow<Scalar>(m(i, j));
      }
      Kokkos::deep_copy(factor, onHost);
      KokkosBlas::gemm("N", "N", Value(1), in, factor, Value(beta), out);
    }
  }

 private:
  static Matrix<double> tallInner(const Tall<const double>& a, const Tall<const double>& b) {
    const Space space;
    std::vector<Matrix<double>> parts(space.concurrency(), Matrix<double>(a.cols, b.cols));
    inParts(space, "Able::inner", a.rows, [&](int part, int first, int last) {
      addInnerProduct(a.part(first, last - first), b.part(first, last - first), parts[part]);
    });
    return std::accumulate(parts.begin() + 1, parts.end(), parts.front());
  }

  template <class View>
  static void localInner(const View& a, const View& b, Matrix<F>& result) {
    if constexpr (usesTallProducts) {
      result = tallInner(tallOf(a), tallOf(b));
    } else {
      const Small product("Able::product", result.rows(), result.cols());
      KokkosBlas::gemm(isReal<Scalar> ? "T" : "C", "N", Value(1), a, b, Value(0), product);
      const auto onHost = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), product);
      result = Matrix<F>::generate(result.rows(), result.cols(),
                                   [&](int i, int j) { return F(Scalar(onHost(i, j))); });
    }
  }

  static Matrix<F> sumOverRanks(const Matrix<F>& local, const Teuchos::Comm<int>& comm) {
    Matrix<F> sum(local.rows(), local.cols());
    Teuchos::reduceAll(comm, Teuchos::REDUCE_SUM, local.rows() * local.cols() * (isReal<F> ? 1 : 2),
                       reinterpret_cast<const double*>(local.data()), reinterpret_cast<double*>(sum.data()));
    return sum;
  }
};

}  // namespace Anasazi::detail
