#include "AnasaziAbleLocaStrategy.hpp"

#include <Anasazi_LOCA_MultiVecTraits.H>
#include <Anasazi_LOCA_OperatorTraits.H>
#include <Anasazi_LOCA_Sort.H>
#include <LOCA_ErrorCheck.H>
#include <LOCA_Factory.H>
#include <LOCA_Parameter_SublistParser.H>

#include <AnasaziBasicEigenproblem.hpp>

#include "AnasaziAbleRationalSolMgr.hpp"
#include "able/loca/GroupPencil.hpp"
#include "able/loca/VectorKernels.hpp"

namespace Anasazi {
namespace {

using MV = NOX::Abstract::MultiVector;
using OP = LOCA::AnasaziOperator::AbstractStrategy;
using Group = NOX::Abstract::Group;
using Parser = LOCA::Parameter::SublistParser;
using Teuchos::RCP;

class JacobianOperator : public detail::UntransformedOperator {
 public:
  explicit JacobianOperator(Group& group) : UntransformedOperator("Jacobian"), group_(group) {
    detail::requireOk(group.computeJacobian(), "compute its Jacobian");
  }

  void apply(const MV& x, MV& y) const override {
    detail::requireOk(group_.applyJacobianMultiVector(x, y), "apply its Jacobian");
  }

 private:
  Group& group_;
};

LOCA::TimeDependent::AbstractGroup& timeDependent(Group& group) {
  auto* result = dynamic_cast<LOCA::TimeDependent::AbstractGroup*>(&group);
  if (result == nullptr)
    throw AbleParameterError(R"(the "Operator" Rational needs a LOCA::TimeDependent::AbstractGroup)");
  return *result;
}

RCP<Teuchos::ParameterList> linearSolverList(const RCP<Parser>& lists) {
  const auto eigen = lists->getSublist("Eigensolver");
  auto solver = Teuchos::parameterList(*lists->getSublist("Linear Solver"));
  if (eigen->isType<double>("Linear Solve Tolerance"))
    solver->set("Tolerance", eigen->get<double>("Linear Solve Tolerance"));
  return solver;
}

RCP<OP> operatorFor(const LOCA::GlobalData& data, const RCP<Parser>& lists, Group& group) {
  const auto eigen = lists->getSublist("Eigensolver");
  const std::string name = eigen->get("Operator", "Jacobian Inverse");
  if (name == "Jacobian") return Teuchos::rcp(new JacobianOperator(group));
  if (name == "Rational") return Teuchos::rcp(new detail::GroupMatrix(timeDependent(group), 1, 0));
  return data.locaFactory->createAnasaziOperatorStrategy(lists, eigen, linearSolverList(lists),
                                                         Teuchos::rcpFromRef(group));
}

AbleReport solveFor(const RCP<BasicEigenproblem<double, MV, OP>>& problem, Teuchos::ParameterList& list,
                    const RCP<Parser>& lists, Group& group) {
  const auto run = [](auto&& manager) {
    manager.solve();
    return manager.getReport();
  };
  const bool rational = list.get("Operator", "Jacobian Inverse") == "Rational";
  if (rational) problem->setM(Teuchos::rcp(new detail::GroupMatrix(timeDependent(group), 0, 1)));
  problem->setProblem();
  if (!rational) return run(AbleChebyshevSolMgr<double, MV, OP>(problem, list));
  const auto solver = Teuchos::rcp(new detail::GroupSolver(timeDependent(group), linearSolverList(lists),
                                                           list.get("Which", "LR") == "SR"));
  return run(AbleRationalSolMgr<double, MV, OP>(problem, solver, list));
}

Teuchos::ParameterList solverParameters(const RCP<LOCA::GlobalData>& data, const RCP<Parser>& lists) {
  constexpr double locaTolerance = 1e-7;
  Teuchos::ParameterList list = *lists->getSublist("Eigensolver");
  if (!list.isParameter("Convergence Tolerance")) list.set("Convergence Tolerance", locaTolerance);
  const std::string op = list.get("Operator", "Jacobian Inverse");
  const bool plain = op == "Jacobian" || op == "Rational";
  const std::string order = list.get("Sorting Order", plain ? "LR" : "LM");
  if (order == "LM" || order == "LR" || order == "SM" || order == "SR") return list.set("Which", order);
  const auto sorting =
      data->locaFactory->createEigenvalueSortStrategy(lists, lists->getSublist("Eigensolver"));
  return list.set("Sort Manager", RCP<SortManager<double>>(new LOCASort(data, sorting)));
}

/// LOCA keeps the real and the imaginary parts apart.
void unpack(const Eigensolution<double, MV>& solution, MV& real, MV& imaginary) {
  for (int j = 0; j < solution.numVecs; ++j) {
    const int side = solution.index[j], first = side < 0 ? j - 1 : j;
    real[j] = (*solution.Evecs)[first];
    imaginary[j] = (*solution.Evecs)[first + std::abs(side)];
    imaginary[j].scale(side);
  }
}

}  // namespace

RCP<AbleLocaStrategy> AbleLocaStrategy::install(const RCP<LOCA::GlobalData>& globalData,
                                                Teuchos::ParameterList& parameters) {
  const auto strategy = Teuchos::rcp(new AbleLocaStrategy(globalData, parameters));
  Teuchos::ParameterList& stepper = parameters.sublist("LOCA").sublist("Stepper");
  stepper.set("Compute Eigenvalues", true);
  stepper.sublist("Eigensolver").set("Method", "User-Defined").set("User-Defined Name", "AnasaziAble");
  stepper.sublist("Eigensolver").set("AnasaziAble", RCP<LOCA::Eigensolver::AbstractStrategy>(strategy));
  return strategy;
}

AbleLocaStrategy::AbleLocaStrategy(RCP<LOCA::GlobalData> globalData, const Teuchos::ParameterList& parameters)
    : globalData_(std::move(globalData)), parameters_(Teuchos::parameterList(parameters)) {}

Group::ReturnType AbleLocaStrategy::computeEigenvalues(Group& group, Numbers& realParts,
                                                       Numbers& imaginaryParts, Vectors& realVectors,
                                                       Vectors& imaginaryVectors) {
  const auto lists = Teuchos::rcp(new Parser(globalData_));
  lists->parseSublists(parameters_);
  Teuchos::ParameterList list = solverParameters(globalData_, lists);
  const RCP<OP> op = operatorFor(*globalData_, lists, group);
  Vectors start = list.get("Warm Start", true) ? lastVectors_ : Teuchos::null;
  if (start.is_null() || start->length() != group.getX().length()) {
    start = group.getX().createMultiVector(1);
    detail::RandomKernel<double, MV>::randomize(*start, detail::parseOptions(list).seed);
    op->preProcessSeedVector(*start);
  }
  const auto problem = Teuchos::rcp(new BasicEigenproblem<double, MV, OP>(op, start));
  problem->setNEV(list.get("Num Eigenvalues", 4));
  problem->setHermitian(list.get("Symmetric", false));
  report_ = solveFor(problem, list, lists, group);

  const Eigensolution<double, MV>& solution = problem->getSolution();
  lastVectors_ = solution.Evecs;
  realParts = Teuchos::rcp(new std::vector<double>());
  imaginaryParts = Teuchos::rcp(new std::vector<double>());
  op->beginPostProcessing();
  for (const Value<double>& value : solution.Evals) {
    op->transformEigenvalue(realParts->emplace_back(value.realpart),
                            imaginaryParts->emplace_back(value.imagpart));
  }
  realVectors = start->clone(std::max(solution.numVecs, 1));  // NOX has no empty multivector
  imaginaryVectors = realVectors->clone(NOX::ShapeCopy);
  unpack(solution, realVectors->init(0), imaginaryVectors->init(0));
  if (report_.converged) return Group::Ok;
  globalData_->locaErrorCheck->printWarning("Anasazi::AbleLocaStrategy", report_.reason);
  return Group::NotConverged;
}

}  // namespace Anasazi
