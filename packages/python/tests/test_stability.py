from dataclasses import replace

import numpy as np
import pytest
import stability
from scipy.sparse.linalg import aslinearoperator

import anasaziable


@pytest.mark.parametrize("seed", range(2 * len(stability.KINDS)))
def test_each_kind_is_right_without_a_dense_solve(seed):
    case = stability.planted(seed)
    report = stability.solve(case, seed, dense=False)
    assert report.converged or not case.solvable, report.reason
    assert report.details["ran"]["process"] != "dense"
    assert not report.converged or stability.fault(case, report.eigenvalues) is None


@pytest.mark.parametrize("seed", range(6))
def test_the_units_of_equations_unknowns_and_time_change_nothing(seed):
    rng = np.random.default_rng(seed)
    case, time = stability.constrained(rng), 10 ** rng.uniform(-9, 9)
    other = stability.in_units(replace(case, m=time * case.m), rng)
    plain, scaled = stability.solve(case, seed, dense=False), stability.solve(other, seed, dense=False)
    assert plain.converged and scaled.converged, scaled.reason
    np.testing.assert_allclose(time * scaled.eigenvalues, plain.eigenvalues, rtol=1e-6)
    assert stability.fault(case, plain.eigenvalues) is None


def test_an_operator_whose_floor_leaves_no_digits_draws_a_warning():
    rng = np.random.default_rng(0)
    a = np.diag(np.r_[0.05, -rng.uniform(0.1, 3, 99), -1e14 * rng.uniform(1, 10, 200)])
    with pytest.warns(Warning, match="correct digits"):
        anasaziable.solve(aslinearoperator(a), 3, which="LR", tol=1e-8,
                          parameters={"ABLE": {"Maximum Basis Size": 150}})


def test_exact_zeros_draw_no_warning():
    a = np.diag(np.r_[0, 0, -np.arange(1.0, 199)]) + np.eye(200, k=2)
    report = stability.solve(stability.Case(a, None, None, k=2))
    assert report.converged and report.warnings == []
    np.testing.assert_allclose(report.eigenvalues, 0, atol=1e-9)


@pytest.mark.parametrize("dense", [True, False])
def test_a_system_without_damping_is_marginal(dense):
    stiffness = stability.chain(np.random.default_rng(0), 150, 1)
    a = np.block([[stability.companion(stiffness, 0 * stiffness), np.zeros((300, 1))], [np.ones(301)]])
    report = stability.solve(stability.Case(a, np.diag(np.r_[np.ones(300), 0]), None), dense=dense)
    assert report.converged == dense
    assert "marginal" in report.reason
