#include "guest/light/Shares.hpp"

#include <Teuchos_DefaultMpiComm.hpp>

namespace Anasazi::test {

int Sharing::rank() const {
  int rank = 0;
  MPI_Comm_rank(comm, &rank);
  return rank;
}

detail::Distribution Sharing::distribution() const {
  const auto raw = Teuchos::opaqueWrapper(comm);
  return {Teuchos::rcp(new Teuchos::MpiComm<int>(raw, detail::Distribution::anyTag)), ownRows(),
          deviceMemory};
}

int Sharing::ranks() const {
  int size = 0;
  MPI_Comm_size(comm, &size);
  return size;
}

int Sharing::firstRow(int ofRank) const {
  const int owners = std::max(ranks() - (lastRankEmpty ? 1 : 0), 1);
  return order * std::min(ofRank, owners) / owners;
}

void Diagonal::apply(const Shares& x, Shares& y) const {
  onProduct();
  const Matrix<double> given = x.own.get();
  const int first = x.sharing->firstRow(x.sharing->rank());
  y.set(Matrix<double>::generate(given.rows(), given.cols(),
                                 [&](int i, int j) { return entry(first + i) * given(i, j); }));
}

Matrix<double> innerProduct(const Shares& x, const Shares& y) {
  Matrix<double> product = x.own.get().adjoint() * y.own.get();
  MPI_Allreduce(MPI_IN_PLACE, product.data(), product.rows() * product.cols(), MPI_DOUBLE, MPI_SUM,
                x.sharing->comm);
  return product;
}

double plantedValue(int row, double top) {
  return row == 5 ? top : row == 100 || row == 200 ? top - 0.5 : -1 - row / 80.0;
}

Points plantedValues(const Sharing& sharing, double top) {
  Points values;
  for (int row = 0; row < sharing.order; ++row) values.emplace_back(plantedValue(row, top));
  return values;
}

SharesProblem sharedProblem(const Sharing& sharing, double top, Tripwire onProduct) {
  const auto op =
      Teuchos::rcp(new Diagonal{[top](int row) { return plantedValue(row, top); }, std::move(onProduct)});
  const auto start = Teuchos::rcp(new Shares{&sharing, Columns(Matrix<double>(sharing.ownRows(), 1))});
  const SharesProblem problem = Teuchos::rcp(new SharesProblem::element_type(op, start));
  problem->setNEV(3);
  problem->setProblem();
  return problem;
}

Teuchos::ParameterList sharedList() {
  Teuchos::ParameterList list;
  list.set("Which", "LR").set("Convergence Tolerance", 1e-9);
  list.sublist("ABLE").set("Maximum Basis Size", 60).set("Operator Cost", 30);
  return list;
}

}  // namespace Anasazi::test

namespace Anasazi {

using SharesTraits = MultiVecTraits<double, test::Shares>;

Teuchos::RCP<test::Shares> SharesTraits::Clone(const MV& x, int width) {
  x.sharing->onAllocation();
  return Teuchos::rcp(new MV{x.sharing, *Own::Clone(x.own, width)});
}

Teuchos::RCP<test::Shares> SharesTraits::CloneCopy(const MV& x) {
  x.sharing->onAllocation();
  return Teuchos::rcp(new MV{x.sharing, *Own::CloneCopy(x.own)});
}

Teuchos::RCP<test::Shares> SharesTraits::CloneViewNonConst(MV& x, Indices chosen) {
  return Teuchos::rcp(new MV{x.sharing, x.own.view(chosen)});
}

void SharesTraits::SetBlock(const MV& source, Indices chosen, MV& x) {
  CloneViewNonConst(x, chosen)->set(source.own.get());
}

void SharesTraits::MvTimesMatAddMv(double alpha, const MV& a, const Small& m, double beta, MV& x) {
  if (x.own.rows() > 0) Own::MvTimesMatAddMv(alpha, a.own, m, beta, x.own);
}

void SharesTraits::MvTransMv(double alpha, const MV& a, const MV& b, Small& product) {
  product.assign(detail::toTeuchos<double>(alpha * test::innerProduct(a, b)));
}

void SharesTraits::MvNorm(const MV& x, std::vector<double>& norms) {
  const detail::Matrix<double> gram = test::innerProduct(x, x);
  for (int j = 0; j < gram.cols(); ++j) norms[j] = std::sqrt(gram(j, j));
}

void SharesTraits::MvInit(MV& x, double value) {
  if (x.own.rows() > 0) Own::MvInit(x.own, value);
}

void SharesTraits::MvRandom(MV& x) {
  if (x.own.rows() > 0) Own::MvRandom(x.own);
}

detail::Distribution detail::DistributionKernel<double, test::Shares>::of(const test::Shares& x) {
  if (!x.sharing->shown) return {};
  return x.sharing->distribution();
}

}  // namespace Anasazi
