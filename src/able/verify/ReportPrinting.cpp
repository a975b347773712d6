#include <algorithm>
#include <iomanip>
#include <ostream>
#include <sstream>

#include "AnasaziAbleReport.hpp"

namespace Anasazi {
namespace {

void printRow(std::ostream& text, int number, const AbleEigenvalue& entry) {
  text << std::setw(4) << number << std::setprecision(12) << std::setw(22) << entry.value.real()
       << std::setw(22) << entry.value.imag() << std::setprecision(1) << std::setw(11) << entry.residual;
  for (const auto& field : {entry.leftResidual, entry.condition, entry.errorEstimate}) {
    if (field) text << std::setw(11) << *field;
  }
  text << '\n';
}

}  // namespace

std::ostream& operator<<(std::ostream& os, const AbleCycle& cycle) {
  std::ostringstream text;
  text << cycle.phase << ": " << cycle.converged << " converged, residual " << std::scientific
       << std::setprecision(1) << cycle.residual << ", degree " << (cycle.filter ? cycle.filter->degree : 1)
       << ", block " << cycle.blockSize << ", basis " << cycle.basisSize
       << (cycle.twoSided ? ", two sides, " : ", ") << cycle.applies << " applications";
  if (!cycle.action.empty()) text << "; " << cycle.action << ": " << cycle.why;
  return os << text.str();
}

std::ostream& operator<<(std::ostream& os, const AbleRun& ran) {
  std::ostringstream text;
  text << "Process: " << ran.process;
  if (!ran.leftProcess.empty()) text << "; left side: " << ran.leftProcess;
  text << "; filter: " << (ran.filter ? "degree " + std::to_string(ran.filter->degree) : "none");
  if (!ran.kernel.empty())
    text << "; kernel: " << ran.kernel << (ran.fusedWithAdjoint ? ", fused with the adjoint" : "");
  if (ran.factorizations > 0) text << "; factorisations: " << ran.factorizations;
  if (ran.droppedRows > 0) text << "; boundary rows dropped: " << ran.droppedRows;
  if (ran.balanced) text << "; balanced";
  return os << text.str() << '.';
}

std::ostream& operator<<(std::ostream& os, const AbleReport& report) {
  std::ostringstream text;
  text << std::scientific;
  if (!report.eigenvalues.empty()) {
    text << std::setw(26) << "real part" << std::setw(22) << "imaginary part" << std::setw(11) << "residual";
    if (report.eigenvalues.front().condition) text << "  left res.  condition error est.";
    text << '\n';
  }
  int number = 0;
  for (const AbleEigenvalue& entry : report.eigenvalues) printRow(text, ++number, entry);
  if (!report.ran.process.empty()) text << report.ran << '\n';
  text << (report.converged ? "Converged" : "Not converged") << " after "
       << report.applies + report.adjointApplies << " applications: " << report.reason << ".\n";
  return os << text.str();
}

}  // namespace Anasazi
