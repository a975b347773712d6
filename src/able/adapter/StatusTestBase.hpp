#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "AnasaziAble.hpp"

namespace Anasazi::detail {

/// The bookkeeping that the status tests of Able share.
template <class Scalar, class MV, class OP>
class StatusTestBase : public StatusTest<Scalar, MV, OP> {
 public:
  TestStatus checkStatus(Eigensolver<Scalar, MV, OP>* solver) final {
    auto* able = dynamic_cast<Able<Scalar, MV, OP>*>(solver);
    if (able == nullptr) throw StatusTestError("this status test needs the eigensolver Anasazi::Able");
    passing_.clear();
    status_ = able->isInitialized() && passes(*able, passing_) ? Passed : Failed;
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
    return os << std::string(indent, ' ') << "- " << name() << ": " << verdict << '\n';
  }

 protected:
  static const Process<FieldOf<Scalar>>& processOf(Able<Scalar, MV, OP>& solver) {
    return solver.running().process();
  }

  static Eigenpairs<FieldOf<Scalar>> measure(Able<Scalar, MV, OP>& solver, int number, bool left) {
    return solver.measure(number, left);
  }

 private:
  virtual bool passes(Able<Scalar, MV, OP>& solver, std::vector<int>& passing) = 0;
  virtual const char* name() const = 0;

  TestStatus status_ = Undefined;
  std::vector<int> passing_;
};

}  // namespace Anasazi::detail
