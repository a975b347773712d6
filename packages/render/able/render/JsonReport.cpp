#include "JsonReport.hpp"

#include <nlohmann/json.hpp>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {
namespace {

using Json = nlohmann::ordered_json;

Json toJson(Complex z) { return {{"real", z.real()}, {"imag", z.imag()}}; }

Json toJson(const AbleEigenvalue& entry) {
  Json json = toJson(entry.value);
  json["residual"] = entry.residual;
  if (entry.leftResidual) json["left_residual"] = *entry.leftResidual;
  if (entry.condition) json["condition"] = *entry.condition;
  if (entry.errorEstimate) json["error_estimate"] = *entry.errorEstimate;
  return json;
}

Json toJson(const ChebyshevEllipse& ellipse) {
  return {{"center", toJson(ellipse.center)}, {"focus_squared", toJson(ellipse.focusSquared)}};
}

Json toJson(const AbleCycle& cycle) {
  Json json{{"phase", cycle.phase},          {"applies", cycle.applies},
            {"converged", cycle.converged},  {"residual", cycle.residual},
            {"block_size", cycle.blockSize}, {"basis_size", cycle.basisSize},
            {"two_sided", cycle.twoSided},   {"degree", cycle.filter ? cycle.filter->degree : 1},
            {"action", cycle.action},        {"why", cycle.why}};
  if (cycle.filter) json["ellipse"] = toJson(cycle.filter->ellipse);
  return json;
}

Json toJson(const AbleRun& ran) {
  Json json{{"process", ran.process},
            {"fused_with_adjoint", ran.fusedWithAdjoint},
            {"left_process", ran.leftProcess.empty() ? Json() : Json(ran.leftProcess)},
            {"filter", nullptr},
            {"kernel", ran.kernel},
            {"factorizations", ran.factorizations},
            {"balanced", ran.balanced},
            {"dropped_rows", ran.droppedRows}};
  if (ran.filter) json["filter"] = {{"degree", ran.filter->degree}, {"ellipse", toJson(ran.filter->ellipse)}};
  return json;
}

Json toJson(const AbleExcludedRegion& region) {
  return {{"which", region.which},
          {"cut", toJson(region.cut)},
          {"margin", region.margin},
          {"radius", region.radius ? Json(*region.radius) : Json()}};
}

template <class Item>
Json toJson(const std::vector<Item>& items) {
  Json json = Json::array();
  for (const Item& item : items) json.push_back(toJson(item));
  return json;
}

}  // namespace

std::string jsonReport(const AbleReport& report, double readSeconds, double solveSeconds) {
  const Json json{{"format", 1},
                  {"status", report.converged ? "converged" : "unconverged"},
                  {"reason", report.reason},
                  {"warnings", report.warnings},
                  {"method", report.method},
                  {"two_sided", report.twoSided},
                  {"ran", toJson(report.ran)},
                  {"excluded", report.excluded ? toJson(*report.excluded) : Json()},
                  {"poles", toJson(report.poles)},
                  {"eigenvalues", toJson(report.eigenvalues)},
                  {"approximations", toJson(report.approximations)},
                  {"applies", report.applies},
                  {"adjoint_applies", report.adjointApplies},
                  {"restarts", report.restarts},
                  {"seconds", {{"read", readSeconds}, {"solve", solveSeconds}}},
                  {"history", toJson(report.history)}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace Anasazi::detail
