#!/usr/bin/env python3
"""Runs the solvers side by side, each solve in a process of its own, and prints Markdown tables."""

import argparse
import json
import math
import os
import signal
import statistics
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

from barchart import bar_chart

STENCILS = ["convdiff2d", "convdiff3d", "brusselator", "torus", "shuffled", "varying"]
PROBLEMS = [*STENCILS, "mesh", "mesh-mass", "cloud", "graph", "paper1"]
ENVIRONMENT = {
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
    "OMP_PROC_BIND": "false",
    "OMPI_MCA_ess_singleton_isolated": "1",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    **os.environ,
}


@dataclass
class Result:
    verdict: str
    seconds: float = math.inf
    values: list[list[float]] = field(default_factory=list, repr=False)
    basis: int = 0
    applies: int = 0
    megabytes: float = 0
    reductions: int = 0
    messages: int = 0

    @property
    def finished(self) -> bool:
        return self.verdict in ("right", "wrong", "disputed", "converged")

    def cell(self) -> str:
        if self.verdict == "timeout":
            return f"over {self.seconds:.3g}"
        if not self.finished:
            return self.verdict
        return f"{self.seconds:.3g}" + (f" {self.verdict}" if self.verdict in ("wrong", "disputed") else "")


Table = dict[str, dict[str, Result]]


def is_ours(solver: str) -> bool:
    return solver.startswith("able")


def measure(options: argparse.Namespace, solver: str, problem: str, basis: int, limit: float) -> Result:
    launcher = ["mpirun", "--oversubscribe", "-n", str(options.ranks)] if options.ranks > 1 else []
    words = [options.program, solver, problem, f"--basis={basis}", f"--time-limit={limit}", *options.flags]
    done = subprocess.run(launcher + words, env=ENVIRONMENT, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        result = Result(basis=basis, **json.loads(done.stdout.splitlines()[-1]))
    elif done.returncode in (-signal.SIGALRM, 128 + signal.SIGALRM):
        result = Result("timeout", limit, basis=basis)
    else:
        print(done.stderr.strip()[-300:], file=sys.stderr)
        result = Result("failed", basis=basis)
    print(problem, solver, result, file=sys.stderr, flush=True)
    return result


def best_of(options: argparse.Namespace, solver: str, problem: str) -> Result:
    """A peer's fastest basis, even if its answer is wrong. A run is stopped once it cannot win."""
    results: list[Result] = []
    for basis in ([0] if is_ours(solver) else options.bases) * options.repeats:
        limit = min([options.time_limit, *(result.seconds for result in results if result.finished)])
        results.append(measure(options, solver, problem, basis, limit))
        if results[-1].verdict == "unsuited":
            break
    return min(results, key=lambda result: (not result.finished, result.seconds))


def agree(a: Result, b: Result) -> bool:
    """Whether the values are the same, up to conjugation."""
    ours, theirs = ([complex(re, abs(im)) for re, im in result.values] for result in (a, b))
    tolerance = 1e-6 * max(abs(value) for value in ours)
    for value in ours:
        nearest = min(theirs, key=lambda other: abs(other - value), default=math.inf)
        if abs(nearest - value) > tolerance:
            return False
        theirs.remove(nearest)
    return not theirs


def cross_check(results: dict[str, Result]) -> dict[str, Result]:
    """With no exact spectrum, the right values are those that most libraries find, if two or more do."""
    unjudged = {solver: result for solver, result in results.items() if result.verdict == "converged"}
    support = {
        solver: len({other.split("-")[0] for other, theirs in unjudged.items() if agree(result, theirs)})
        for solver, result in unjudged.items()
    }
    most = max(support.values(), default=0)
    for solver, result in unjudged.items():
        if most > 1:
            result.verdict = "right" if support[solver] == most else "wrong"
        elif not all(agree(result, other) for other in unjudged.values()):
            result.verdict = "disputed"
    return results


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def print_times(table: Table, solvers: list[str]) -> None:
    print_row("seconds", *solvers)
    print_row(*["---"] * (len(solvers) + 1))
    for problem, results in table.items():
        print_row(problem, *(results[solver].cell() for solver in solvers))


def print_speedups(table: Table, solvers: list[str], shifted: bool) -> None:
    peers = [solver for solver in solvers if not is_ours(solver) and solver.endswith("shift-invert") == shifted]
    for solver in filter(is_ours, solvers):
        ratios = {
            problem: min(results[peer].seconds for peer in peers) / results[solver].seconds
            for problem, results in table.items()
            if results[solver].finished and any(results[peer].finished for peer in peers)
        }
        if ratios:
            print(f"\n{solver}, times as fast as the fastest peer {'with' if shifted else 'without'} a shift:", end=" ")
            print(", ".join(f"{problem} {ratio:.2f}" for problem, ratio in ratios.items()), end="; ")
            print(f"geometric mean {statistics.geometric_mean(ratios.values()):.2f}")


def print_details(table: Table) -> None:
    print()
    print_row("problem", "solver", "verdict", "basis", "applications", "peak MB", "reductions", "messages")
    print_row(*["---"] * 8)
    for problem, results in table.items():
        for solver, r in results.items():
            if r.finished:
                basis = r.basis or "automatic"
                print_row(problem, solver, r.verdict, basis, r.applies, round(r.megabytes), r.reductions, r.messages)


def parse_options() -> argparse.Namespace:
    passed_on = "--size=N, --nev=N, --which=W, --shift=S and --tol=T pass on."
    parser = argparse.ArgumentParser(description=__doc__, epilog=passed_on)
    parser.add_argument("program", help="the path of able_bench")
    parser.add_argument("--problems", nargs="+", default=PROBLEMS, help="names, or matrix files")
    parser.add_argument("--solvers", nargs="+", help="all that were built, by default")
    parser.add_argument("--bases", nargs="+", type=int, default=[32, 48, 24], help="to try for each peer")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--ranks", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=300, help="seconds for one solve")
    parser.add_argument("--plot", type=Path, help="an SVG file of the times")
    parser.add_argument("--kernel", action="store_true", help="measure the kernels, and no solver")
    options, flags = parser.parse_known_args()
    options.flags = flags
    return options


def main() -> int:
    options = parse_options()
    if options.kernel:
        commands = ([options.program, "kernel", problem, *options.flags] for problem in options.problems)
        return max(subprocess.call(command, env=ENVIRONMENT) for command in commands)
    solvers = options.solvers or subprocess.check_output([options.program], text=True).split()
    table = {Path(p).name: cross_check({s: best_of(options, s, p) for s in solvers}) for p in options.problems}
    print_times(table, solvers)
    print_speedups(table, solvers, shifted=False)
    print_speedups(table, solvers, shifted=True)
    print_details(table)
    if options.plot:
        bars = {
            problem: [(s, r.seconds, r.cell(), is_ours(s)) for s, r in results.items() if r.verdict != "unsuited"]
            for problem, results in table.items()
        }
        options.plot.write_text(bar_chart(bars), encoding="utf-8")
    ours = [result for results in table.values() for solver, result in results.items() if is_ours(solver)]
    return 0 if all(result.verdict in ("right", "converged", "unsuited") for result in ours) else 1


if __name__ == "__main__":
    sys.exit(main())
