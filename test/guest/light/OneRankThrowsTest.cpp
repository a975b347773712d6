#include "AnasaziAbleRationalSolMgr.hpp"
#include "AnasaziChebyshevIteration.hpp"
#include "guest/light/Shares.hpp"

namespace Anasazi::test {
namespace {

/// It never passes. It trips the wire before it asks the solver anything.
class TrippingTest final : public StatusTest<double, Shares, Diagonal> {
 public:
  TrippingTest(Tripwire wire, bool asks) : wire_(std::move(wire)), asks_(asks) {}

  TestStatus checkStatus(Eigensolver<double, Shares, Diagonal>* solver) override {
    wire_();
    if (asks_) solver->getResNorms();
    return Failed;
  }

  TestStatus getStatus() const override { return Failed; }
  std::vector<int> whichVecs() const override { return {}; }
  int howMany() const override { return 0; }
  void reset() override {}
  void clearStatus() override {}
  std::ostream& print(std::ostream& os, int /*indent*/) const override { return os; }

 private:
  Tripwire wire_;
  bool asks_;
};

/// For M = I and real shifts.
class DiagonalSolver final : public ShiftedSolver<double, Shares> {
 public:
  Tripwire onFactorization = [] {};
  Tripwire onSolve = [] {};

  Teuchos::RCP<const ShiftedFactorization<double, Shares>> factorize(Complex s) override {
    onFactorization();
    return Teuchos::rcp(new Inverse({[s](int row) { return 1 / (plantedValue(row) - s.real()); }, onSolve}));
  }

  Complex nearestShift(Complex s) const override { return s.real() + std::abs(s.imag()); }
  bool hasAdjoint() const override { return true; }

 private:
  class Inverse final : public ShiftedFactorization<double, Shares> {
   public:
    explicit Inverse(Diagonal inverse) : inverse_(std::move(inverse)) {}
    void solve(const Shares& b, Shares& x, bool /*adjoint*/) const override { inverse_.apply(b, x); }

   private:
    Diagonal inverse_;
  };
};

/// A solve, in which the tripwire stands at one place.
using Scenario = std::function<void(Sharing& sharing, const Tripwire& wire)>;

/// Lets the wire throw once on the last rank: at its first call, at its last, and at some between.
template <class OnOthers = AbleOperatorError, class OnLast = std::domain_error>
void expectErrorOnEveryRank(const Scenario& scenario) {
  std::vector<Sharing> ways{Sharing(), Sharing{MPI_COMM_WORLD, false}, Sharing{MPI_COMM_WORLD, true, true}};
  for (Sharing& sharing : ways) {
    int calls = 0;
    scenario(sharing, [&] { ++calls; });
    ASSERT_GT(calls, 0);
    for (const int fatal : {0, calls / 7, calls / 3, calls / 2, calls - 1}) {
      SCOPED_TRACE(testing::Message() << "call " << fatal << " of " << calls << ", shown " << sharing.shown
                                      << ", empty " << sharing.lastRankEmpty);
      int call = 0;
      const auto run = [&] {
        scenario(sharing, [&] {
          if (call++ == fatal && sharing.isLastRank()) throw std::domain_error("mine");
        });
      };
      const std::string message = sharing.isLastRank() ? messageOf<OnLast>(run) : messageOf<OnOthers>(run);
      constexpr bool ofMemory = std::is_same_v<OnOthers, AbleMemoryError>;
      EXPECT_TRUE(mentions(message, ofMemory               ? "memory"
                                    : sharing.isLastRank() ? "mine"
                                                           : "threw on another rank"));
    }
  }
}

SharesProblem withIdentityAsM(
    const SharesProblem& problem, Tripwire onProduct = [] {}) {
  problem->setM(Teuchos::rcp(new Diagonal{[](int) { return 1; }, std::move(onProduct)}));
  problem->setProblem();
  return problem;
}

void solveFully(SharesManager& manager, const Sharing& sharing) {
  manager.solve();
  EXPECT_TRUE(foundTheBest(manager.getReport(), plantedValues(sharing), 3));
}

/// The filtered manager, or the rational one.
class OneRankThrows : public testing::TestWithParam<bool> {
 protected:
  static std::unique_ptr<SharesManager> managerOf(const SharesProblem& problem) {
    if (!GetParam()) return std::make_unique<SharesManager>(problem, sharedList());
    return std::make_unique<AbleRationalSolMgr<double, Shares, Diagonal>>(
        problem, Teuchos::rcp(new DiagonalSolver), sharedList());
  }
};

INSTANTIATE_TEST_SUITE_P(FilteredAndRational, OneRankThrows, testing::Bool());

TEST_P(OneRankThrows, FromTheOperator) {
  expectErrorOnEveryRank([](Sharing& sharing, const Tripwire& wire) {
    solveFully(*managerOf(sharedProblem(sharing, 1, wire)), sharing);
  });
}

TEST_P(OneRankThrows, FromM) {
  expectErrorOnEveryRank([](Sharing& sharing, const Tripwire& wire) {
    solveFully(*managerOf(withIdentityAsM(sharedProblem(sharing), wire)), sharing);
  });
}

TEST_P(OneRankThrows, FromAMonitor) {
  expectErrorOnEveryRank([](Sharing& sharing, const Tripwire& wire) {
    const auto manager = managerOf(sharedProblem(sharing));
    manager->setMonitor([&](const AbleCycle&) { wire(); });
    solveFully(*manager, sharing);
  });
}

TEST_P(OneRankThrows, FromAnInterruptCheck) {
  expectErrorOnEveryRank([](Sharing& sharing, const Tripwire& wire) {
    const auto manager = managerOf(sharedProblem(sharing));
    manager->setInterruptCheck([&] {
      wire();
      return false;
    });
    solveFully(*manager, sharing);
  });
}

TEST_P(OneRankThrows, FromAnAllocation) {
  expectErrorOnEveryRank<AbleMemoryError, AbleMemoryError>([](Sharing& sharing, const Tripwire& wire) {
    // Hidden ranks cannot vote before they have their ballots: one for the vectors, one for the callbacks.
    int allocation = 0;
    sharing.onAllocation = [&] {
      if (++allocation > 3 || sharing.shown) wire();
    };
    solveFully(*managerOf(sharedProblem(sharing)), sharing);
  });
}

TEST_P(OneRankThrows, AndTheManagerSolvesAgain) {
  const Sharing sharing;
  int products = 0;
  const auto manager = managerOf(sharedProblem(sharing, 1, [&] {
    if (++products == 2 && sharing.isLastRank()) throw std::domain_error("mine");
  }));
  EXPECT_ANY_THROW(manager->solve());
  solveFully(*manager, sharing);
}

TEST_P(OneRankThrows, NeverIfOnlyOneHasTheCallbacks) {
  for (const Sharing& sharing : {Sharing(), Sharing{MPI_COMM_WORLD, false}}) {
    const auto manager = managerOf(sharedProblem(sharing));
    if (sharing.isLastRank()) manager->setMonitor([](const AbleCycle&) {});
    solveFully(*manager, sharing);
    if (sharing.isLastRank()) manager->setInterruptCheck([] { return true; });
    EXPECT_EQ(manager->solve(), Unconverged);
    EXPECT_TRUE(mentions(manager->getReport().reason, "interrupted"));
  }
}

TEST(OneRankThrowsFrom, AStatusTest) {
  for (const auto set : {&SharesManager::setGlobalStatusTest, &SharesManager::setDebugStatusTest}) {
    expectErrorOnEveryRank([set](Sharing& sharing, const Tripwire& wire) {
      SharesManager manager(sharedProblem(sharing), sharedList().set("Maximum Restarts", 3));
      (manager.*set)(Teuchos::rcp(new TrippingTest(wire, true)));
      manager.solve();
    });
  }
}

TEST(OneRankThrowsFrom, AShiftedSolver) {
  for (const auto place : {&DiagonalSolver::onFactorization, &DiagonalSolver::onSolve}) {
    expectErrorOnEveryRank([place](Sharing& sharing, const Tripwire& wire) {
      const auto solver = Teuchos::rcp(new DiagonalSolver);
      (*solver).*place = wire;
      AbleRationalSolMgr<double, Shares, Diagonal> manager(sharedProblem(sharing), solver, sharedList());
      solveFully(manager, sharing);
    });
  }
}

TEST(OneRankThrowsFrom, TheOperatorOrTheTestOfTheBareIteration) {
  expectErrorOnEveryRank([](Sharing& sharing, const Tripwire& wire) {
    Able<double, Shares, Diagonal>(sharedProblem(sharing, 1, wire), Teuchos::null, Teuchos::null,
                                   Teuchos::rcp(new TrippingTest(wire, false)), sharedList())
        .iterate();
  });
}

TEST(OneRankThrowsFrom, TheOperatorOfABareFilter) {
  expectErrorOnEveryRank([](Sharing& sharing, const Tripwire& wire) {
    const SharesProblem problem = sharedProblem(sharing, 1, wire);
    applyChebyshevFilter<double>({{-2.5, 1.5}, 1, 8}, *problem->getOperator(), *problem->getInitVec());
  });
}

}  // namespace
}  // namespace Anasazi::test
