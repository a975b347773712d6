#pragma once

#include <Teuchos_CommHelpers.hpp>
#include <numeric>

#include "able/adapter/Kernels.hpp"
#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/blocks/DeviceProducts.hpp"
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
  using Space = typename MV::execution_space;

  static constexpr bool usesTallProducts = runsOnHost<Space> && std::is_same_v<Scalar, double>;
  static constexpr bool multipliesInPlace = true;
  static constexpr bool overwrites = true;
  static constexpr bool innerIsOwnShare = true;

  static Teuchos::RCP<MV> allocate(const MV& like, int width) {
    const auto fresh = Teuchos::rcp(new MV(like.getMap(), width, /*zeroOut=*/false));
    const auto entries = fresh->getLocalViewDevice(Tpetra::Access::OverwriteAll);
    if (!runsOnHost<Space>) return fresh;
    preferHugePages(entries.data(), entries.span() * sizeof(Value));
    if (space().concurrency() == 1)
      mapEnds(entries.data(), entries.span() * sizeof(Value));  // threads map their own
    return fresh;
  }

  /// An entry depends on the seed and its global index alone, and so not on the number of ranks.
  static void randomize(MV& x, std::uint64_t seed) {
    const auto entries = x.getLocalViewDevice(Tpetra::Access::OverwriteAll);
    const auto map = x.getMap()->getLocalMap();
    const std::uint64_t width = x.getNumVectors();
    Kokkos::parallel_for(
        "Able::randomize", Kokkos::RangePolicy<Space>(space(), 0, x.getLocalLength()), KOKKOS_LAMBDA(LO i) {
          for (std::uint64_t j = 0; j < width; ++j) {
            const auto place = static_cast<std::uint64_t>(map.getGlobalElement(i)) * width + j;
            entries(i, j) = Value(hashToUniform(seed + place * 0x9e3779b97f4a7c15));
          }
        });
  }

  static Matrix<F> inner(const MV& a, const MV& b) {
    const auto left = a.getLocalViewDevice(Tpetra::Access::ReadOnly),
               right = b.getLocalViewDevice(Tpetra::Access::ReadOnly);
    return localInner(tall(left), tall(right));
  }

  static std::vector<double> norms(const MV& x) {
    std::vector<double> result(x.getNumVectors());
    if constexpr (usesRegisters) {
      const auto entries = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
      Matrix<F> squares(count(result), 1);
      for (int j = 0; j < count(result) && x.getLocalLength() > 0; ++j) {
        squares(j, 0) = localInner(tall(entries).columns(j, 1), tall(entries).columns(j, 1))(0, 0);
      }
      if (x.isDistributed()) squares = sumOverRanks(squares, *x.getMap()->getComm());
      for (int j = 0; j < count(result); ++j) result[j] = std::sqrt(std::real(squares(j, 0)));
    } else {
      std::vector<typename Teuchos::ScalarTraits<Scalar>::magnitudeType> found(result.size());
      x.norm2(Teuchos::arrayViewFromVector(found));
      result.assign(found.begin(), found.end());
    }
    return result;
  }

  static void update(Scalar alpha, const MV& x, Scalar beta, MV& y) { y.update(alpha, x, beta); }

  static void update(Scalar alpha, const MV& x, Scalar gamma, const MV& z, Scalar beta, MV& y) {
    if constexpr (usesRegisters) {
      const auto first = x.getLocalViewDevice(Tpetra::Access::ReadOnly),
                 second = z.getLocalViewDevice(Tpetra::Access::ReadOnly);
      const auto out = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
      inParts(space(), "Able::update", out.extent(0), [&](int, int top, int end) {
        updateTall(alpha, tall(first).part(top, end - top), gamma, tall(second).part(top, end - top), beta,
                   tall(out).part(top, end - top));
      });
    } else {
      y.update(alpha, x, gamma, z, beta);
    }
  }

  static void multiply(const MV& x, const Matrix<F>& m, Scalar beta, MV& y) {
    if (y.getLocalLength() == 0) return;
    const auto in = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
    const auto out = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
    if constexpr (usesRegisters) {
      inParts(space(), "Able::multiply", out.extent(0), [&](int, int first, int last) {
        multiplyTall(tall(in).part(first, last - first), m, beta, tall(out).part(first, last - first));
      });
    } else {
      heldUntilFinalize<Products>().multiply(tall(in), m, beta, tall(out));
    }
  }

 private:
  using Products = DeviceProducts<Scalar, Value, typename MV::device_type>;

  /// The host's own kernels take double precision, real or complex. Kokkos kernels take all else.
  static constexpr bool usesRegisters = runsOnHost<Space> && std::is_same_v<Scalar, F>;

  /// A Scalar has the layout of a Value.
  using Entry = std::conditional_t<usesRegisters, Scalar, Value>;

  static const Space& space() { return heldUntilFinalize<Space>(); }

  template <class View>
  static auto tall(const View& view) {
    using Same = std::conditional_t<std::is_const_v<typename View::value_type>, const Entry, Entry>;
    return Tall<Same>{reinterpret_cast<Same*>(view.data()), view.stride(1), view.extent_int(0),
                      view.extent_int(1)};
  }

  static Matrix<F> localInner(const Tall<const Entry>& a, const Tall<const Entry>& b) {
    if constexpr (usesRegisters) {
      std::vector<Matrix<F>> parts(space().concurrency(), Matrix<F>(a.cols, b.cols));
      inParts(space(), "Able::inner", a.rows, [&](int part, int first, int last) {
        if (last > first)
          addInnerProduct(a.part(first, last - first), b.part(first, last - first), parts[part]);
      });
      return std::accumulate(parts.begin() + 1, parts.end(), parts.front());
    } else {
      return heldUntilFinalize<Products>().inner(a, b);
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
