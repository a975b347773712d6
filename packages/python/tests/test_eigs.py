"""`eigs` on known spectra, in each of its modes."""

import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence, LinearOperator, aslinearoperator, splu

from anasaziable import AbleWarning, NoConvergence, SolverError, eigs
from spectra import assert_eigenpairs, assert_same_set, best, constrained, convection, mass, planted

FIELDS = pytest.mark.parametrize("field", [float, complex])
FORMS = pytest.mark.parametrize("form", [sp.csr_matrix, sp.csr_matrix.toarray, aslinearoperator])


def inverse_of(matrix, dtype=None):
    return LinearOperator(matrix.shape, splu(matrix.tocsc()).solve, dtype=dtype or matrix.dtype)


@FIELDS
@FORMS
@pytest.mark.parametrize("which", ["LM", "LR", "SR", "LI"])
def test_the_edges_of_the_spectrum(field, form, which):
    a, values = planted(field)
    w, v = eigs(form(a), 4, which=which)
    assert_same_set(w, best(values, 4, which, real=field is float))
    assert_eigenpairs(a, w, v)
    assert w.dtype == v.dtype == np.complex128


def test_a_complex_problem_ranks_the_signed_imaginary_part():
    a, values = planted(complex)
    assert_same_set(eigs(a, 2, which="SI")[0], best(values, 2, "SI", real=False))


@FIELDS
def test_the_smallest_moduli(field):
    a, values = planted(field)
    assert_same_set(eigs(a, 4, which="SM")[0], best(values, 4, "SM"))


def test_a_cut_pair_leaves_k_values_best_first():
    w, v = eigs(planted()[0], 3, which="LR")
    np.testing.assert_allclose(w, [2 + 0.5j, 2 - 0.5j, 1.7 + 1.2j])
    assert v.shape == (200, 3)
    np.testing.assert_array_equal(eigs(planted()[0], 3, which="LR", return_eigenvectors=False), w)


def test_every_copy_is_found():
    line, values = convection(30, drift=0)
    cube = sp.kronsum(sp.kronsum(line, line), line)
    assert_same_set(eigs(cube, 4, which="LR", tol=1e-9)[0], [3 * values[0]] + 3 * [2 * values[0] + values[1]])


@FIELDS
@FORMS
def test_a_mass_matrix(field, form):
    a, values = planted(field)
    m = mass(200)
    w, v = eigs(form(m @ a), 4, form(m), which="LR")
    assert_same_set(w, best(values, 4, "LR"))
    assert_eigenpairs(m @ a, w, v, m)


@FIELDS
def test_the_rightmost_values_beside_a_singular_mass_matrix(field):
    a, m, values = constrained(field)
    w, v = eigs(a, 4, m, which="LR")
    assert_same_set(w, best(values, 4, "LR"))
    assert_eigenpairs(a, w, v, m)


@FIELDS
@pytest.mark.parametrize("which", ["LM", "LR", "SR", "LI"])
@pytest.mark.parametrize("sigma", [1.3, 1.2 + 0.9j])
def test_which_ranks_the_shifted_values(field, which, sigma):
    a, m, values = constrained(field)
    images = 1 / (values - sigma)
    if field is float:
        images = (images + 1 / (values - np.conj(sigma))) / 2
    w, v = eigs(a, 4, m, sigma, which)
    assert_same_set(w, best(values, 4, which, images, real=field is float))
    assert_eigenpairs(a, w, v, m)


@pytest.mark.parametrize("sigma", [0.9j, -0.9j])
def test_a_cut_pair_keeps_the_member_beside_the_shift(sigma):
    a = sp.block_diag([np.array([[0.0, 1], [-1, 0]]), sp.diags(np.arange(5.0, 100))])
    w, v = eigs(a, 1, sigma=sigma)
    assert w == pytest.approx([sigma / 0.9])
    assert_eigenpairs(a, w, v)


def test_the_imaginary_part_of_the_shifted_operator():
    (a, values), sigma = planted(), 1.2 + 0.9j
    images = (1 / (values - sigma) - 1 / (values - np.conj(sigma))) / 2j
    assert_same_set(eigs(a, 4, sigma=sigma, OPpart="i")[0], best(values, 4, "LM", images))


@FIELDS
def test_a_shift_of_an_operator(field):
    a, values = planted(field)
    assert_same_set(eigs(aslinearoperator(a), 2, sigma=2.5)[0], best(values, 2, "SM", values - 2.5))


def test_a_shift_on_an_eigenvalue():
    with pytest.warns(AbleWarning, match="eigenvalue"):
        w, _ = eigs(sp.diags(np.arange(100.0)), 3, sigma=0)
    assert_same_set(w, [0, 1, 2])


@FIELDS
def test_given_inverses(field):
    a, values = planted(field)
    m = mass(200)
    assert_same_set(eigs(m @ a, 4, m, Minv=inverse_of(m))[0], best(values, 4, "LM"))
    w, _ = eigs(m @ a, 4, m, sigma=1.5, OPinv=inverse_of(m @ a - 1.5 * m))
    assert_same_set(w, best(values, 4, "SM", values - 1.5))


def test_a_complex_inverse_that_is_declared_real():
    a, sigma = planted()[0], 2 + 0.6j
    w, _ = eigs(a, 2, sigma=sigma, OPinv=inverse_of(a - sigma * sp.identity(200), float))
    assert_same_set(w, [2 + 0.5j, 2 - 0.5j])


@pytest.mark.parametrize("stiffness", [1, 1e8])
def test_a_wrong_inverse_is_not_converged(stiffness):
    a = sp.diags(np.r_[1:100, 100 * stiffness].astype(float))
    with pytest.raises(NoConvergence, match="OPinv may be wrong") as caught:
        eigs(a, 2, sigma=0.5, OPinv=inverse_of(a), tol=1e-6)
    assert caught.value.eigenvectors.shape == (100, 0)


def test_two_values_with_one_image_are_never_mixed():
    # With sigma = 2i, both 1 and 4 have the image 1/5.
    a = sp.diags(np.r_[1.0, 4, 20:118])
    with pytest.raises(NoConvergence, match="same image"):
        eigs(a, 2, sigma=2j)


@pytest.mark.parametrize("convert", [
    sp.csc_matrix, sp.coo_matrix, sp.lil_matrix, sp.dok_matrix, sp.bsr_matrix, sp.dia_matrix, sp.csr_array,
    lambda a: a.todense(), lambda a: np.asfortranarray(a.toarray()), lambda a: a.toarray().tolist(),
])
def test_every_format(convert):
    a, values = convection(60, drift=0.1)
    w, v = eigs(convert(a), 3)
    assert_same_set(w, best(values, 3, "LM"))
    assert_eigenpairs(a, w, v)


def test_duplicates_unsorted_and_wide_indices_are_taken_and_left_alone():
    a, values = convection(60)
    twice = sp.csr_matrix(a.shape)
    twice.data, twice.indptr = np.repeat(a.data[::-1] / 2, 2), 2 * a.indptr.astype(np.int64)
    twice.indices = np.repeat(59 - a.indices[::-1], 2).astype(np.int64)
    before = twice.indices.copy()
    assert_same_set(eigs(twice, 3, sigma=0)[0], values[:3])
    np.testing.assert_array_equal(twice.indices, before)


@FORMS
@pytest.mark.parametrize("dtype", [np.float32, np.complex64])
def test_single_precision(form, dtype):
    a, values = planted(float if dtype is np.float32 else complex)
    w, v = eigs(form(a.astype(dtype)), 4)
    assert w.dtype == v.dtype == np.complex64
    assert_same_set(w, best(values, 4, "LM"), 1e-5)


@pytest.mark.parametrize("mode", [{"which": "LR"}, {"sigma": 1}])
def test_an_operator_that_takes_only_single_precision(mode):
    single = (planted()[0] - 3 * sp.identity(200)).astype(np.float32)
    single = sp.block_diag([single, [[-0.25, 0.25], [0.25, -0.25]]], "csr", np.float32)
    strict = LinearOperator(single.shape, lambda x: single @ x.astype(np.float32, casting="no"), dtype=np.float32)
    assert_same_set(eigs(strict, 4, **mode)[0], [0, -0.5, -1 + 0.5j, -1 - 0.5j], 1e-4)


def test_integers():
    assert_same_set(eigs(sp.diags(np.arange(50), dtype=int).tocsr(), 2)[0], [49, 48])


@pytest.mark.parametrize("dtype", [float, complex])
def test_an_operator_gets_whole_vectors(dtype):
    a = sp.diags([np.arange(1, 21), np.ones(19)], [0, 1], dtype=dtype).tocsr()

    def product(x):
        assert x.strides == (x.itemsize,)
        return a @ x

    w, v = eigs(LinearOperator(a.shape, product, dtype=dtype), k=3)
    assert_same_set(w, [20, 19, 18])
    assert np.linalg.norm(a @ v - v * w) < 1e-10


def test_an_operator_may_overwrite_its_vector_and_reuse_its_result():
    scales, result = np.arange(1.0, 101), np.empty(100)

    def product(x):
        x *= scales
        result[:] = x
        return result

    w, _ = eigs(LinearOperator((100, 100), product, dtype=float), 2, M=sp.identity(100) * 2)
    assert_same_set(w, [50, 49.5])


def test_a_product_by_fft():
    symbol = 1 / (1 + np.minimum(np.arange(128), 128 - np.arange(128)))
    circulant = LinearOperator((128, 128), lambda x: np.fft.ifft(symbol * np.fft.fft(x)), dtype=float)
    assert_same_set(eigs(circulant, 3)[0], [1, 0.5, 0.5])


@pytest.mark.parametrize("v0", [np.eye(100)[0], np.zeros(100), np.ones((100, 1)), np.ones(100) * 1j, [1] * 100])
def test_no_start_vector_hides_a_value(v0):
    assert_same_set(eigs(sp.diags(np.arange(100.0)), 1, v0=v0)[0], [99])


def test_rng_gives_the_seed():
    a, values = planted()
    first, again, other = (eigs(a, 2, tol=1e-6, rng=rng)[0] for rng in (1, np.random.default_rng(1), 2))
    np.testing.assert_array_equal(first, again)
    assert not np.array_equal(first, other)
    assert_same_set(other, best(values, 2, "LM"), 1e-5)


def test_no_convergence_holds_what_did_converge():
    a = sp.block_diag([convection(5000, drift=0)[0], [[8, 1], [1, 8]]])
    with pytest.raises(ArpackNoConvergence, match="2 of 4") as caught:
        eigs(a, 4, which="LR", maxiter=3, tol=1e-8)
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, NoConvergence) and str(error) == str(caught.value)
    assert_same_set(error.eigenvalues, [9, 7])
    assert_eigenpairs(a, error.eigenvalues, error.eigenvectors, tolerance=1e-7)


def test_values_with_no_correct_digits_are_not_converged():
    with pytest.warns(AbleWarning, match="correct digits") as seen, pytest.raises(NoConvergence):
        eigs(aslinearoperator(convection(200, drift=0.9)[0]), 4, which="LR", tol=1e-6)
    assert seen[0].filename == __file__


def test_faults_of_the_problem_are_arpack_errors():
    a, m, _ = constrained()
    with pytest.raises(ArpackError, match="singular"):
        eigs(a, 2, m, which="LM")
    with pytest.raises(SolverError, match="M cannot be factorised"):
        eigs(aslinearoperator(a), 2, m)
    with pytest.raises(SolverError, match="NaN"):
        eigs(LinearOperator((50, 50), lambda x: x * np.nan, dtype=float), 2)


def with_entry(name, value):
    matrix = sp.identity(20, format="csr")
    getattr(matrix, name)[-1] = value
    return matrix


@pytest.mark.parametrize("arguments, message", [
    (dict(A=np.ones((3, 4))), "square"),
    (dict(A=np.ones(20)), "square"),
    (dict(A=None), "A must be a matrix"),
    (dict(M=2.0), "M must be a matrix"),
    (dict(A=np.full((20, 20), "a")), "numbers"),
    (dict(A=with_entry("data", np.nan)), "A holds NaN"),
    (dict(A=with_entry("indices", 20)), "outside"),
    (dict(A=LinearOperator((20, 20), lambda x: 1j * x, dtype=float)), "complex dtype"),
    (dict(M=with_entry("data", np.inf)), "M holds NaN or Inf"),
    (dict(M=np.eye(19)), "shape of A"),
    (dict(k=0), "k must"),
    (dict(k=2.5), "k must"),
    (dict(k="2"), "k must"),
    (dict(which="LA"), "which"),
    (dict(sigma=np.nan), "sigma"),
    (dict(sigma="1"), "sigma"),
    (dict(v0=np.ones(19)), "v0"),
    (dict(v0=np.full(20, np.nan)), "NaN"),
    (dict(ncv=3), "ncv"),
    (dict(maxiter=0), "maxiter"),
    (dict(tol=np.inf), "tol"),
    (dict(Minv=np.eye(20)), "Minv"),
    (dict(Minv=np.eye(20), M=np.eye(20), sigma=0), "Minv"),
    (dict(OPinv=np.eye(20)), "OPinv"),
    (dict(OPinv=np.eye(19), sigma=0), "OPinv"),
    (dict(OPpart="r"), "OPpart"),
    (dict(OPpart="i", sigma=0), "OPpart"),
    (dict(OPpart="x", sigma=1j), "OPpart"),
    (dict(OPpart="r", sigma=1j, A=1j * np.eye(20)), "OPpart"),
])
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        eigs(**{"A": np.eye(20), "k": 2, **arguments})
