#include <AnasaziThyraAdapter.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "dropin/BothSolvers.hpp"
#include "support/Distributing.hpp"

namespace Anasazi::test {
namespace {

TEST(DropIn, Thyra) {
  const Teuchos::RCP<const OP> matrix = distribute(sharedProblem());
  const auto op = Thyra::createConstLinearOp(matrix);
  expectBothSolversAgree(op, *Thyra::createMembers(op->domain(), 1), true);
}

}  // namespace
}  // namespace Anasazi::test
