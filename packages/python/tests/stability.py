"""Seeded stability problems as engineers write them, each with its spectrum from a well-scaled form.

As a program it is the whole sweep: stability.py FIRST COUNT [--no-dense].
"""
import sys
import warnings
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
import scipy.linalg as la
import scipy.sparse as sp
from scipy.optimize import linear_sum_assignment

import anasaziable


@dataclass
class Case:
    a: object
    m: object
    spectrum: object
    which: str = "LR"
    sigma: object = None
    k: int = 4
    tol: float = 1e-8
    digits: float = 1e-6  # what its conditions leave of the values, whatever the tolerance
    solvable: bool = True  # LAPACK gets eight digits


def dynamics(rng, n):
    """Decaying states and a few oscillators, weakly coupled. One in two has an unstable mode."""
    a = np.diag(-rng.uniform(1, 20, n))
    for i in range(0, 8, 2):
        growth, frequency = -rng.uniform(0.05, 0.8), rng.uniform(0.5, 8)
        a[i:i + 2, i:i + 2] = [[growth, frequency], [-frequency, growth]]
    if rng.random() < 0.5:
        a[8, 8] = rng.uniform(0.02, 0.3)
    return a + coupling(rng, n, n)


def coupling(rng, rows, columns):
    c = np.zeros((rows, columns))
    for _ in range(2):
        c[np.arange(rows), rng.integers(columns, size=rows)] += 0.15 * rng.standard_normal(rows)
    return c


def with_algebraic(rng, a, number):
    """The first matrix of a pencil of index 1, its masses, and its finite values by the Schur complement."""
    n = len(a)
    b, c, d = coupling(rng, n, number), coupling(rng, number, n), coupling(rng, number, number) - 2 * np.eye(number)
    return np.block([[a, b], [c, d]]), np.r_[np.ones(n), np.zeros(number)], la.eigvals(a - b @ la.solve(d, c))


def constrained(rng):
    a, masses, spectrum = with_algebraic(rng, dynamics(rng, rng.integers(160, 220)), rng.integers(10, 80))
    return Case(a, np.diag(masses), spectrum)


def in_units(case, rng, decades=6):
    rows, columns = 10 ** rng.uniform(-decades, decades, (2, len(case.a)))
    return replace(case, a=rows[:, None] * case.a * columns, m=rows[:, None] * case.m * columns)


def units(rng):
    return in_units(constrained(rng), rng)


def fast_rows(rng):
    n, rate = 300, 10 ** rng.uniform(9, 15)
    slow = rng.integers(15, n - 5)
    a, masses, spectrum = with_algebraic(rng, dynamics(rng, slow), n - slow)
    return Case(np.where(masses > 0, 1, rate * rng.uniform(1, 10, n))[:, None] * a, None, spectrum)


def tiny_masses(rng):
    case = constrained(rng)
    mass = 10 ** -rng.uniform(10, rng.choice([30, 323]))
    return replace(case, m=np.diag(np.maximum(np.diag(case.m), mass)))


def chain(rng, n, held):
    """The stiffness matrix of springs in a row."""
    springs = rng.uniform(1, 2, n + 1) * np.r_[held, np.ones(n - 1), held]
    return np.diag(springs[:-1] + springs[1:]) - np.diag(springs[1:-1], 1) - np.diag(springs[1:-1], -1)


def companion(stiffness, damping):
    return np.block([[0 * stiffness, np.eye(len(stiffness))], [-stiffness, -damping]])


def index_three(rng):
    n, joints = rng.integers(80, 110), rng.integers(2, 10)
    stiffness = 10 ** rng.uniform(1, 5) * chain(rng, n, 1)
    damping = 0.1 * np.eye(n) + 0.3 / np.sqrt(stiffness[0, 0]) * stiffness
    g = np.zeros((joints, n))
    g[np.arange(joints)[:, None], rng.permutation(n)[:2 * joints].reshape(joints, 2)] = [1, -1]
    a = la.block_diag(companion(stiffness, damping), np.zeros((joints, joints)))
    a[n:2 * n, 2 * n:], a[2 * n:, :n] = -g.T, g
    free = la.null_space(g)
    return Case(a, np.diag(np.r_[np.ones(2 * n), np.zeros(joints)]),
                la.eigvals(companion(free.T @ stiffness @ free, free.T @ damping @ free)))


def algebraic_loop(rng):
    """Stages with a gain under 10 each make the frequency of an unstable pair."""
    stages, gain = rng.integers(2, 6), rng.uniform(4, 10)
    loop = -np.eye(2 + 2 * stages)
    loop[0, 0] = loop[1, 1] = 0.5
    for source, first, sign in ((1, 2, 1), (0, 2 + stages, -1)):
        loop[np.arange(first, first + stages), np.r_[source, first:first + stages - 1]] = gain
        loop[1 - source, first + stages - 1] = sign
    rest = dynamics(rng, 200)
    return Case(la.block_diag(loop, rest), np.diag(np.r_[1, 1, np.zeros(2 * stages), np.ones(200)]),
                np.r_[0.5 + np.array([1j, -1j]) * gain ** stages, la.eigvals(rest)])


def imaginary_growth(rng):
    case = constrained(rng)
    if rng.random() < 0.4:
        return replace(case, which="LI")
    which, turn = ("LI", 1j) if rng.random() < 0.5 else ("SI", -1j)
    return replace(case, a=turn * case.a, spectrum=turn * case.spectrum, which=which)


def closed_classes(rng):
    n, classes = 240, rng.integers(1, 7)
    p = np.zeros((n, n))
    for i in range(n):
        low, high = (20 * (i // 20), 20 * (i // 20) + 20) if i < 20 * classes else (0, n)
        p[i, np.r_[rng.integers(low, high, 4), low + (i + 1 - low) % (high - low)]] = rng.random(5)
    p /= p.sum(axis=1, keepdims=True)
    return Case(p, None, la.eigvals(p), "LM", 1, classes + 2)


def floating(rng):
    parts, scale = rng.integers(1, 4), 10 ** rng.uniform(1, 6)
    stiffness = scale * la.block_diag(*(chain(rng, 120 // parts, 0) for _ in range(parts)))
    damping = 0.01 / np.sqrt(scale)
    squares = np.r_[np.zeros(parts), la.eigvalsh(stiffness)[parts:]]
    roots = np.sqrt((damping * squares / 2) ** 2 - squares + 0j)
    return Case(companion(stiffness, damping * stiffness), np.eye(240),
                np.r_[roots, -roots] - np.tile(damping * squares / 2, 2), "LM", 0, 2 * parts + 2, digits=1e-4)


def fast_and_slow(rng):
    a, frequency = dynamics(rng, 250), 10 ** rng.uniform(2, 3.5)
    a[:2, :2] = [[-0.01, frequency], [-frequency, -0.01]]
    return Case(a, None, la.eigvals(a), k=rng.integers(1, 4))


def reducible(rng):
    """An acyclic graph, but for a few cycles."""
    n = 300
    a = np.zeros((n, n))
    for i in range(8, n):
        a[i, rng.integers(max(i - 30, 0), i, 3)] = 1
    a[:6, :6] = la.block_diag(*([[0, w], [w, 0]] for w in rng.uniform(0.6, 2, 3)))
    order = rng.permutation(n)
    return Case(a[order][:, order], None, np.r_[la.eigvals(a[:6, :6]), np.zeros(n - 6)], k=rng.integers(2, 7))


def convected(rng):
    """Linear elements. Each value solves a quadratic, since both matrices are tridiagonal and Toeplitz."""
    n, peclet = 200, 10 ** rng.uniform(0.5, 2.3)
    h = 1 / (n + 1)
    below, above = 1 / h + peclet / 2, 1 / h - peclet / 2
    a = -2 / h * np.eye(n) + below * np.eye(n, k=-1) + above * np.eye(n, k=1)
    spectrum = []
    for c in 4 * np.cos(np.pi * h * np.arange(1, n // 2 + 1)) ** 2:
        square = np.polymul([4 * h / 6, 2 / h], [4 * h / 6, 2 / h])
        spectrum.extend(np.roots(square - c * np.polymul([-h / 6, below], [-h / 6, above])))
    return Case(a, h / 6 * (4 * np.eye(n) + np.eye(n, k=1) + np.eye(n, k=-1)), np.array(spectrum), digits=1e-3,
                solvable=peclet < 30)


KINDS = [units, fast_rows, tiny_masses, index_three, algebraic_loop, imaginary_growth, closed_classes, floating,
         fast_and_slow, reducible, convected]


def planted(seed):
    rng = np.random.default_rng(seed)
    return replace(KINDS[seed % len(KINDS)](rng), tol=10.0 ** -rng.integers(2, 13))


def solve(case, seed=0, dense=True):
    own = {"Seed": seed, **({} if dense else {"Maximum Basis Size": 150})}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return anasaziable.solve(sp.csr_matrix(case.a), int(case.k), None if case.m is None else sp.csr_matrix(case.m),
                                 case.sigma, case.which, tol=case.tol, left=seed % 2 == 0, parameters={"ABLE": own})


def fault(case, values):
    """Why those are not the wanted values, or None."""
    def key(z):
        if case.sigma is not None:
            return abs(z - case.sigma)
        height = z.imag if np.iscomplexobj(case.a) else abs(z.imag)
        return {"LR": -z.real, "LI": -height, "SI": height}[case.which]

    share = max(case.digits, 30 * case.tol)
    distances = abs(values[:, None] - case.spectrum)
    rows, columns = linear_sum_assignment(distances)
    if len(values) < case.k or np.any(distances[rows, columns] > share * max(abs(values).max(), 1)):
        return f"{values} are not eigenvalues"
    last, missed = key(case.spectrum[columns]).max(), key(np.delete(case.spectrum, columns)).min()
    if missed < last - min(share, 0.5) * abs(last) - case.digits:
        return f"a value with the key {missed} ranks ahead of {values}"
    return None


def sweep(seeds, dense):
    """Prints each problem that is wrong or declined, and returns whether the floors hold."""
    tally = Counter()
    for seed in seeds:
        case = planted(seed)
        try:
            report = solve(case, seed, dense)
            outcome = "declined" if not report.converged else "wrong" if fault(case, report.eigenvalues) else "right"
            why = fault(case, report.eigenvalues) if report.converged else report.reason
            tally["dense"] += report.details["ran"]["process"] == "dense"
        except anasaziable.SolverError as error:
            outcome, why = "declined", str(error)
        tally.update([outcome] + (["solvable"] + ["solved"] * (outcome == "right")) * int(case.solvable))
        if why:
            print(seed, KINDS[seed % len(KINDS)].__name__, case.tol, outcome, why, flush=True)
    print(f"{len(seeds)} problems: {tally['right']} right, {tally['wrong']} wrong, {tally['dense']} ended on the "
          f"whole space; {tally['solved']} of the {tally['solvable']} that LAPACK solves converged")
    return tally["wrong"] == 0 and tally["solved"] >= (0.99 if dense else 0.95) * tally["solvable"]


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:3])
    sys.exit(not sweep(range(first, first + count), "--no-dense" not in sys.argv))
