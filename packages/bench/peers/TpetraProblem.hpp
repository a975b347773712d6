#pragma once

#include <AnasaziBasicEigenproblem.hpp>
#include <AnasaziTpetraAdapter.hpp>
#include <utility>

#include "Solver.hpp"
#include "able/io/ToTpetra.hpp"

namespace Anasazi::bench {

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

/// A matrix that shows nothing but its product, and counts the vectors.
class MatrixFree : public OP {
 public:
  explicit MatrixFree(Teuchos::RCP<const OP> matrix) : matrix_(std::move(matrix)) {}

  Teuchos::RCP<const Tpetra::Map<>> getDomainMap() const override { return matrix_->getDomainMap(); }
  Teuchos::RCP<const Tpetra::Map<>> getRangeMap() const override { return matrix_->getRangeMap(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    applies_ += static_cast<std::int64_t>(x.getNumVectors());
    matrix_->apply(x, y, mode, alpha, beta);
  }

  std::int64_t applies() const { return applies_; }

 private:
  Teuchos::RCP<const OP> matrix_;
  mutable std::int64_t applies_ = 0;
};

inline Teuchos::RCP<const OP> assemble(Task& task) {
  if (task.mass) throw Unsuited("is measured without a mass matrix only");
  Teuchos::RCP<const OP> matrix = toTpetra(std::exchange(task.matrix, {}), task.comm);
  task.start();
  return matrix;
}

template <class Manager>
Answer solveWith(const Teuchos::RCP<const OP>& op, const Task& task, Teuchos::ParameterList parameters,
                 const std::function<std::int64_t(const Manager&)>& applies,
                 const Teuchos::RCP<const OP>& mass = {}) {
  const auto start = Teuchos::rcp(new MV(op->getDomainMap(), 1));
  Teuchos::ScalarTraits<double>::seedrandom(1 + task.comm->getRank());
  start->randomize();
  const auto problem = Teuchos::rcp(new BasicEigenproblem<double, MV, OP>(op, start));
  problem->setA(op);
  if (!mass.is_null()) problem->setM(mass);
  problem->setNEV(task.nev);
  problem->setProblem();
  parameters.set("Which", task.which).set("Convergence Tolerance", task.tolerance);
  Manager manager(problem, parameters);
  Answer answer{manager.solve() == Converged, {}, 0};
  for (const auto& value : problem->getSolution().Evals)
    answer.values.emplace_back(value.realpart, value.imagpart);
  answer.applies = applies(manager);
  return answer;
}

}  // namespace Anasazi::bench
