"""`solve` and its report."""

import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.linalg import LinearOperator, aslinearoperator

from anasaziable import AbleWarning, solve
from spectra import assert_eigenpairs, assert_same_set, best, constrained, convection, planted


@pytest.mark.parametrize("field", [float, complex])
@pytest.mark.parametrize("form", [sp.csr_matrix, aslinearoperator])
def test_left_vectors_and_error_estimates(field, form):
    a, values = planted(field)
    report = solve(form(a), 4, which="LR", tol=1e-8)
    w, x, y = report.eigenvalues, report.eigenvectors, report.left_eigenvectors
    assert report.converged
    assert (abs(np.subtract.outer(w, best(values, 4, "LR"))).min(axis=1) <= 10 * report.error_estimates).all()
    assert_eigenpairs(a.conj().T, w.conj(), y, tolerance=1e-7)
    np.testing.assert_allclose(report.residuals, np.linalg.norm(a @ x - x * w, axis=0), atol=1e-13)
    np.testing.assert_allclose(report.conditions, 1 / abs((y.conj() * x).sum(axis=0)), rtol=1e-6)


def test_a_pencil_keeps_its_conjugate_pairs():
    a, m, values = constrained()
    report = solve(a, 3, m, which="LR")
    assert_same_set(report.eigenvalues, best(values, 4, "LR"))
    assert_eigenpairs(a.T, report.eigenvalues.conj(), report.left_eigenvectors, m.T)
    assert report.details["ran"]["process"] == "rational Krylov"


def test_a_complex_shift_finds_the_nearest_values():
    assert_same_set(solve(planted()[0], 1, sigma=1.7 + 1.1j).eigenvalues, [1.7 + 1.2j, 1.7 - 1.2j])


def test_one_side_has_no_estimates():
    a, _ = planted()
    for report in solve(a, 2, left=False), solve(LinearOperator(a.shape, a.dot), 2):
        assert report.converged
        assert report.left_eigenvectors is None and report.error_estimates is None


def test_every_value_of_a_small_matrix():
    a, values = convection(5)
    assert_same_set(solve(a, 5).eigenvalues, values)


def test_an_unconverged_report_starts_the_next_solve():
    a, values = convection(4000, drift=0)
    first = solve(a, 2, which="LR", maxiter=1, left=False, parameters={"Transform": {"Type": "none"}})
    assert not first.converged and first.reason in str(first)
    assert first.approximate_vectors.shape == (4000, len(first.approximations)) == (4000, 2)
    assert_same_set(solve(a, 2, which="LR", v0=first.approximate_vectors).eigenvalues, values[:2], 1e-12)


def test_boundary_rows():
    inner, values = convection(100)
    a = sp.block_diag([inner, sp.identity(4)], "lil")
    a[0, 100] = 1
    with pytest.warns(AbleWarning, match="drop_boundary_rows=True"):
        assert_same_set(solve(a, 2, which="LR").eigenvalues, [1, 1])
    report = solve(a, 2, which="LR", drop_boundary_rows=True)
    assert_same_set(report.eigenvalues, values[:2])
    assert_eigenpairs(a, report.eigenvalues, report.eigenvectors)


def test_the_table_and_the_plot():
    report = pickle.loads(pickle.dumps(solve(planted()[0], 2, which="LR")))
    lines = str(report).splitlines()
    assert "error est." in lines[0] and lines[-1].startswith("Converged")
    assert [float(word) for word in lines[1].split()[:3]] == pytest.approx([1, 2, 0.5])
    assert len(ElementTree.fromstring(report._repr_svg_()).findall(".//*[@class='value']")) >= 2
    assert lines[1] in report._repr_html_() and "<img" in report._repr_html_()


def test_parameters_reach_the_solver():
    report = solve(planted()[0], 2, parameters={"Block Size": np.int64(3), "ABLE": {"Method": "lanczos"}})
    assert report.details["method"] == "lanczos"
    assert report.details["history"][0]["block_size"] == 3


@pytest.mark.parametrize("arguments, message", [
    (dict(parameters={"Blok Size": 2}), "no key"),
    (dict(parameters={"Seed": 2}), "belongs in the sublist"),
    (dict(parameters={"ABLE": {"Sead": 2}}), 'did you mean "Seed"'),
    (dict(parameters={"Block Size": [2]}), "must be a bool"),
    (dict(parameters={"Block Size": 2**40}), "must be an int"),
    (dict(k=21), "order"),
    (dict(sigma=1, which="LR"), "nearest"),
    (dict(A=aslinearoperator(np.eye(20)), sigma=2), "needs matrices"),
    (dict(A=LinearOperator((20, 20), np.cumsum, np.cumsum, dtype=float)), "adjoint"),
])
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        solve(**{"A": np.eye(20), "k": 2, **arguments})
