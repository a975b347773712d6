"""SciPy's own tests of `eigs`, from the installed package, with ours in its place."""

import inspect

import pytest
import scipy.sparse.linalg
from scipy.sparse.linalg._eigen.arpack.tests import test_arpack

import anasaziable

# The reasons stand in docs/python.md too.
NOT_APPLICABLE = {
    "test_linearoperator_deallocation": "it tests private classes of SciPy, and never calls eigs",
    "test_reentering": "it demands that a nested call fails, and ours works",
    "test_standard_nonsymmetric_no_convergence": "it demands a failure at order 30, which we project whole",
}
ONLY_EIGSH = ("test_symmetric_", "test_hermitian_", "test_eigsh_")
NAMES = [name for name in vars(test_arpack) if name.startswith("test_") and not name.startswith(ONLY_EIGSH)]


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
@pytest.mark.parametrize("name", NAMES)
def test_scipy(name, monkeypatch):
    if name in NOT_APPLICABLE:
        pytest.skip(NOT_APPLICABLE[name])
    calls = []

    def ours(*arguments, **keywords):
        calls.append(name)
        return anasaziable.eigs(*arguments, **keywords)

    monkeypatch.setattr(test_arpack, "eigs", ours)
    getattr(test_arpack, name)()
    assert calls


def test_scipys_no_convergence_at_a_larger_order(monkeypatch):
    generate = test_arpack.generate_matrix
    monkeypatch.setattr(test_arpack, "generate_matrix", lambda _, **keywords: generate(600, **keywords))
    monkeypatch.setattr(test_arpack, "eigs", anasaziable.eigs)
    test_arpack.test_standard_nonsymmetric_no_convergence()


def test_the_signature_is_scipys():
    ours, theirs = (inspect.signature(f).parameters.values() for f in (anasaziable.eigs, scipy.sparse.linalg.eigs))
    # An older SciPy lacks the last arguments.
    assert [(p.name, p.kind, p.default) for p in ours][:len(theirs)] == [(p.name, p.kind, p.default) for p in theirs]
