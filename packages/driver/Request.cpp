#include "Request.hpp"

#include <CLI/CLI.hpp>
#include <complex>
#include <regex>

#include "AnasaziAbleErrors.hpp"
#include "Commands.hpp"
#include "Parameters.hpp"
#include "able/parameters/Options.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* examples = R"(Examples:
  able generate brusselator jacobian.mtx
  able solve jacobian.mtx --nev 6 --plot spectrum.svg
  mpirun -n 4 able solve matrix.mtx.gz --which LM --json report.json --vectors x.mtx
  able solve a.mtx --mass m.mtx --nev 4
  able solve a.mtx --mass m.mtx --shift 0.05+0.4i --nev 3
  able params > solver.xml

Exit status: 0 converged; 1 not converged, and what was found is written; 2 bad input or usage.)";

CLI::Validator atLeast(double least) {
  const auto check = [least](const std::string& text) {
    double value = 0;
    const bool valid = CLI::detail::lexical_cast(text, value) && std::isfinite(value) && value >= least;
    return valid
               ? ""
               : "must be a number of at least " + std::to_string(static_cast<int>(least)) + ", not " + text;
  };
  return {check, ""};
}

/// a, bi or a±bi, with i or j.
std::complex<double> parseShift(const std::string& text) {
  static const std::string number = R"((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)";
  static const std::regex form("(?:([+-]?" + number + ")(?=[+-]|$))?(?:([+-]?)(" + number + ")?([ij]))?");
  std::smatch parts;
  if (!text.empty() && text.size() < 200 && std::regex_match(text, parts, form)) {
    const auto value = [&](int part) { return std::strtod(parts.str(part).c_str(), nullptr); };
    const double height = parts[3].matched ? value(3) : parts[4].matched ? 1 : 0;
    const std::complex<double> shift(value(1), parts[2] == "-" ? -height : height);
    if (std::isfinite(std::abs(shift))) return shift;
  }
  throw CLI::ValidationError("--shift", "must be a finite number such as 2.5, 3i or 0.05-0.4i, not " + text);
}

/// A flag that sets a key of the list, or of its sublist.
template <class Value>
CLI::Option* addKey(CLI::App& app, const std::string& flag, Teuchos::ParameterList& list,
                    const std::string& sublist, const std::string& key, const std::string& help) {
  return app.add_option_function<Value>(
      flag,
      [&list, sublist, key](const Value& value) {
        (sublist.empty() ? list : list.sublist(sublist)).set(key, value);
      },
      help);
}

void addProblemOptions(CLI::App& app, SolveRequest& request) {
  app.add_option("matrix", request.matrix, "Matrix Market, Harwell-Boeing or PETSc binary; plain or gzipped")
      ->required();
  app.add_option("--nev", request.nev, "How many eigenvalues [5]")->check(atLeast(1));
  addKey<std::string>(app, "--which", request.flags, "", "Which",
                      "Largest or smallest real part, modulus or imaginary part [LR]")
      ->transform(CLI::IsMember({"LR", "LM", "SR", "SM", "LI", "SI"}, CLI::ignore_case));
  addKey<double>(app, "--tol", request.flags, "", "Convergence Tolerance",
                 "The bound on the relative residuals [1e-8]")
      ->check(atLeast(0));
  app.add_option("--mass", request.mass, "The matrix M of A x = lambda M x")->type_name("FILE");
  const auto setShift = [&request](const std::string& text) {
    const std::complex<double> shift = parseShift(text);
    request.flags.sublist("Transform").set("Shift", shift.real()).set("Shift Imaginary", shift.imag());
  };
  app.add_option_function<std::string>("--shift", setShift,
                                       "Find the values nearest to this one, such as 2.5 or 0.05+0.4i")
      ->type_name("NUMBER");
  app.add_flag_callback(
      "--drop-boundary-rows", [&request] { request.flags.sublist("ABLE").set("Drop Boundary Rows", true); },
      "Leave out the unknowns that unit or penalty rows fix");
  app.add_option("--initial", request.initial, "Start from vectors that were saved earlier")
      ->type_name("FILE");
}

void addMethodOptions(CLI::App& app, SolveRequest& request) {
  Teuchos::ParameterList& flags = request.flags;
  app.option_defaults()->group("Method");
  addKey<std::string>(app, "--method", flags, "ABLE", "Method", "[able-chebyshev]")
      ->check(CLI::IsMember(methodNames()));
  addKey<std::string>(app, "--process", flags, "ABLE", "Process",
                      "Both sides at once by ABLE, or in turn by Arnoldi [auto]")
      ->check(CLI::IsMember({"auto", "able", "lanczos", "arnoldi"}));
  addKey<std::string>(app, "--converge", flags, "ABLE", "Converge On",
                      "What the tolerance bounds: residuals, or the errors of the values [residuals]")
      ->check(CLI::IsMember({"residuals", "values"}));
  addKey<std::string>(app, "--transform", flags, "Transform", "Type",
                      "Filter without factorising, use rational Krylov, or take the cheaper [auto]")
      ->check(CLI::IsMember({"auto", "none", "rational"}));
  addKey<double>(app, "--radius", flags, "Transform", "Radius",
                 "Rational Krylov looks up to this modulus [automatic]")
      ->check(atLeast(0));
  addKey<std::string>(app, "--filter", flags, "ABLE", "Filter",
                      "Filter the operator, or the restart vectors [operator]")
      ->check(CLI::IsMember({"operator", "restart"}));
  addKey<std::string>(app, "--balance", flags, "ABLE", "Balance",
                      "Scale rows and columns by powers of two [auto]")
      ->check(CLI::IsMember({"auto", "on", "off"}));
  app.add_flag_callback(
      "--right-only", [&flags] { flags.sublist("ABLE").set("Two-Sided", false); },
      "Faster, without left vectors and error estimates");
  addKey<int>(app, "--block-size", flags, "", "Block Size", "[automatic]")->check(atLeast(1));
  addKey<int>(app, "--num-blocks", flags, "", "Num Blocks", "The basis size, in blocks [automatic]")
      ->check(atLeast(1));
  addKey<int>(app, "--degree", flags, "ABLE", "Degree", "The degree of the filter [automatic]")
      ->check(atLeast(1));
  addKey<int>(app, "--max-restarts", flags, "", "Maximum Restarts", "[until it stagnates]")
      ->check(atLeast(0));
  addKey<int>(app, "--seed", flags, "ABLE", "Seed", "Of all random vectors [0]")->check(atLeast(0));
  app.add_option("--params", request.parameterFile, "A Teuchos XML or YAML list; flags override it")
      ->type_name("FILE");
}

void addOutputOptions(CLI::App& app, SolveRequest& request) {
  app.option_defaults()->group("Output");
  app.add_option("--vectors", request.vectors, "The eigenvectors, as a Matrix Market array")
      ->type_name("FILE");
  app.add_option("--left-vectors", request.leftVectors, "The left eigenvectors")->type_name("FILE");
  app.add_option("--json", request.json, "The report")->type_name("FILE");
  app.add_option("--plot", request.plot, "The spectrum and the residual history, as SVG")->type_name("FILE");
  CLI::Option* quiet = app.add_flag("-q,--quiet", request.quiet, "Print only warnings and errors");
  app.add_flag("-v,--verbose", request.verbose, "Print a line for each cycle")->excludes(quiet);
}

void addGenerateOptions(CLI::App& app, GenerateRequest& request) {
  app.add_option("name", request.name, "Without it, the gallery is listed");
  app.add_option("file,-o,--output", request.matrix, "The Matrix Market file to write [NAME.mtx]");
  app.add_option("--size", request.size, "Grid points a side, or the order of a dense matrix")
      ->check(atLeast(1));
  app.add_option("--spectrum", request.spectrum, "The exact eigenvalues, rightmost first")->type_name("FILE");
}

}  // namespace

Request parseCommandLine(int argc, const char* const* argv, const std::string& version) {
  CLI::App app("Finds a few eigenvalues of a large matrix by block Lanczos with Chebyshev filtering.",
               "able");
  app.footer(examples);
  app.set_version_flag("--version", version);
  app.require_subcommand(0, 1);
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  SolveRequest solve;
  GenerateRequest generate;
  CLI::App& solveCommand = *app.add_subcommand("solve", "Find eigenvalues of the matrix in a file");
  addProblemOptions(solveCommand, solve);
  addMethodOptions(solveCommand, solve);
  addOutputOptions(solveCommand, solve);
  addGenerateOptions(*app.add_subcommand("generate", "Write a matrix whose spectrum is known"), generate);
  app.add_subcommand("params", "Print every parameter with its default, as XML for --params");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& success) {
    std::ostringstream text;
    app.exit(success, text);
    return {{}, {}, text.str()};
  } catch (const CLI::ParseError& error) {
    throw AbleParameterError(std::string(error.what()) + " (see able " + (solveCommand ? "solve " : "") +
                             "--help)");
  }
  if (solveCommand) return {solve, {}, ""};
  if (app.got_subcommand("params")) return {{}, {}, commentedDefaults()};
  if (!app.got_subcommand("generate"))
    throw AbleParameterError("name a command: solve, generate or params (see able --help)");
  return generate.name.empty() ? Request{{}, {}, galleryListing()} : Request{{}, generate, ""};
}

}  // namespace Anasazi::detail
