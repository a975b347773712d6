#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "AnasaziAble.hpp"

namespace Anasazi::detail {

/// The bookkeeping that our status tests share.
template <class Scalar, class MV, class OP>
class StatusTestBase : public StatusTest<Scalar, MV, OP> {
 public:
  TestStatus checkStatus(Eigensolver<Scalar, MV, OP>* solver) final {
    passing_.clear();
    status_ = solver->isInitialized() && passes(*solver, passing_) ? Passed : Failed;
    return status_;
  }
  TestStatus getStatus() const final { return status_; }
  std::vector<int> whichVecs() const final { return passing_; }
  int howMany() const final { return count(passing_); }
  void reset() override { clearStatus(); }
  void clearStatus() final {
    status_ = Undefined;
    passing_.clear();
  }
  std::ostream& print(std::ostream& os, int indent = 0) const final {
    const char* verdict = status_ == Passed ? "Passed" : status_ == Failed ? "Failed" : "Undefined";
    os << std::string(indent, ' ') << "- " << name() << ": " << verdict << '\n'
       << std::string(indent + 2, ' ');
    printFigures(os);
    return os << '\n';
  }

 protected:
  using OwnSolver = Able<Scalar, MV, OP>;

  static const Process<FieldOf<Scalar>>* processOf(const OwnSolver& solver) { return solver.process(); }
  static Snapshot<FieldOf<Scalar>> snapshotOf(const OwnSolver& solver) { return solver.snapshot(); }

 private:
  virtual bool passes(Eigensolver<Scalar, MV, OP>& solver, std::vector<int>& passing) = 0;
  virtual const char* name() const = 0;
  /// Its settings, and what it last measured, on one line.
  virtual void printFigures(std::ostream& os) const = 0;

  TestStatus status_ = Undefined;
  std::vector<int> passing_;
};

}  // namespace Anasazi::detail
