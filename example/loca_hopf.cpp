// LOCA follows the steady state of the Brusselator on a line through its Hopf point,
//   u' = d₁ u'' + a - (b + 1) u + u² v,   v' = d₂ v'' + b u - u² v,   with u = a and v = b/a at both ends.
// The rightmost pair crosses the axis at b = 1 + a² + (d₁ + d₂) μ, where μ is the lowest mode of -u''.

#include <LOCA.H>
#include <LOCA_LAPACK.H>

#include <AnasaziAbleLocaStrategy.hpp>
#include <Teuchos_GlobalMPISession.hpp>
#include <cmath>
#include <iostream>

namespace {

constexpr int points = 100;
constexpr double a = 2, d1 = 0.008, d2 = 0.004, gridScale = (points + 1) * (points + 1) / 0.25, firstB = 5.40,
                 lastB = 5.55;

class Brusselator : public LOCA::LAPACK::Interface {
 public:
  Brusselator() : guess_(2 * points) {
    for (int i = 0; i < 2 * points; ++i) guess_(i) = edge(i);
  }

  const NOX::LAPACK::Vector& getInitialGuess() override { return guess_; }
  void setParams(const LOCA::ParameterVector& parameters) override { b_ = parameters.getValue("b"); }

  bool computeF(NOX::LAPACK::Vector& f, const NOX::LAPACK::Vector& x) override {
    const auto at = [&](int i) { return i < 0 || i >= 2 * points ? edge(i) : x(i); };
    for (int i = 0; i < 2 * points; ++i) {
      const double u = x(i - i % 2), v = x(i - i % 2 + 1), exchange = u * u * v - b_ * u;
      f(i) = diffusion(i) * (at(i - 2) - 2 * x(i) + at(i + 2)) + (i % 2 == 0 ? a - u + exchange : -exchange);
    }
    return true;
  }

  bool computeJacobian(NOX::LAPACK::Matrix<double>& jacobian, const NOX::LAPACK::Vector& x) override {
    jacobian.scale(0);
    for (int i = 0; i < 2 * points; ++i) {
      const int first = i - i % 2;
      const double u = x(first), v = x(first + 1), sign = i == first ? 1 : -1;
      jacobian(i, first) = sign * (2 * u * v - b_) - (i == first ? 1 : 0);
      jacobian(i, first + 1) = sign * u * u;
      jacobian(i, i) -= 2 * diffusion(i);
      if (i >= 2) jacobian(i, i - 2) = diffusion(i);
      if (i + 2 < 2 * points) jacobian(i, i + 2) = diffusion(i);
    }
    return true;
  }

 private:
  static double diffusion(int i) { return gridScale * (i % 2 == 0 ? d1 : d2); }
  double edge(int i) const { return i % 2 == 0 ? a : b_ / a; }

  double b_ = firstB;
  NOX::LAPACK::Vector guess_;
};

struct Branch {
  std::vector<double> parameters;
  std::vector<double> growthRates;
  std::int64_t applies = 0;
};

/// Passes each step on to the strategy, and notes its result.
class Recorder : public LOCA::Eigensolver::AbstractStrategy {
 public:
  using Able = Anasazi::AbleLocaStrategy;

  Recorder(Teuchos::RCP<Able> strategy, Branch& branch) : strategy_(std::move(strategy)), branch_(branch) {}

  NOX::Abstract::Group::ReturnType computeEigenvalues(NOX::Abstract::Group& group, Able::Numbers& real,
                                                      Able::Numbers& imaginary, Able::Vectors& realVectors,
                                                      Able::Vectors& imaginaryVectors) override {
    const auto status = strategy_->computeEigenvalues(group, real, imaginary, realVectors, imaginaryVectors);
    branch_.parameters.push_back(dynamic_cast<LOCA::LAPACK::Group&>(group).getParam("b"));
    branch_.growthRates.push_back(real->at(0));
    branch_.applies += strategy_->getReport().applies;
    return status;
  }

 private:
  Teuchos::RCP<Able> strategy_;
  Branch& branch_;
};

Branch follow(const std::string& op, bool warmStart) {
  const auto list = Teuchos::parameterList();
  list->sublist("NOX").sublist("Printing").set("Output Information", 0 + NOX::Utils::Error);
  list->sublist("LOCA").sublist("Step Size").set("Method", "Constant").set("Initial Step Size", 0.03);
  Teuchos::ParameterList& stepper = list->sublist("LOCA").sublist("Stepper");
  stepper.set("Continuation Method", "Natural").set("Continuation Parameter", "b");
  stepper.set("Initial Value", firstB).set("Min Value", firstB - 1).set("Max Value", lastB);
  Teuchos::ParameterList& eigen = stepper.sublist("Eigensolver");
  eigen.set("Operator", op)
      .set("Num Eigenvalues", 2)
      .set("Convergence Tolerance", 1e-9)
      .set("Warm Start", warmStart);
  if (op == "Cayley") eigen.set("Cayley Pole", 2.0).set("Cayley Zero", -2.0).set("Sorting Order", "CA");

  const auto data = LOCA::createGlobalData(list, Teuchos::rcp(new LOCA::LAPACK::Factory));
  const auto strategy = Anasazi::AbleLocaStrategy::install(data, *list);  // all that a LOCA program needs
  Branch branch;
  eigen.set("AnasaziAble", Teuchos::RCP<LOCA::Eigensolver::AbstractStrategy>(new Recorder(strategy, branch)));

  Brusselator model;
  LOCA::ParameterVector parameters;
  parameters.addParameter("b", firstB);
  const auto group = Teuchos::rcp(new LOCA::LAPACK::Group(data, model));
  group->setParams(parameters);
  LOCA::Stepper(data, group, Teuchos::rcp(new NOX::StatusTest::NormF(1e-10)), list).run();
  LOCA::destroyGlobalData(data);
  return branch;
}

/// The growth rate is linear in b.
double hopfPoint(const Branch& branch) {
  const double slope = (branch.growthRates.back() - branch.growthRates.front()) /
                       (branch.parameters.back() - branch.parameters.front());
  return branch.parameters.front() - branch.growthRates.front() / slope;
}

}  // namespace

int main(int argc, char** argv) {
  const Teuchos::GlobalMPISession session(&argc, &argv, nullptr);
  const double exact = 1 + a * a + (d1 + d2) * gridScale * (2 - 2 * std::cos(std::acos(-1.0) / (points + 1)));
  bool passed = true;
  std::cout.precision(10);
  for (const char* op : {"Jacobian", "Cayley"}) {
    const Branch cold = follow(op, false), warm = follow(op, true);
    std::cout << op << ": Hopf point " << hopfPoint(warm) << ", closed form " << exact << "; " << warm.applies
              << " applications from the last step's vectors, " << cold.applies << " from random ones\n";
    passed = passed && std::abs(hopfPoint(warm) - exact) < 1e-7 && warm.growthRates.front() < 0 &&
             warm.growthRates.back() > 0 && warm.applies < cold.applies;
  }
  const double found = hopfPoint(follow("Rational", true));
  std::cout << "Rational, with no shift given: Hopf point " << found << '\n';
  passed = passed && std::abs(found - exact) < 1e-7;
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
