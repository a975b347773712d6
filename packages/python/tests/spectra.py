"""Problems whose spectra are known, and the judges of an answer."""

import numpy as np
import scipy.sparse as sp
from scipy.optimize import linear_sum_assignment


def convection(n, drift=0.02):
    """A tridiagonal Toeplitz matrix, and its real eigenvalues."""
    matrix = sp.diags([1 + drift, -2, 1 - drift], [-1, 0, 1], shape=(n, n), format="csr")
    return matrix, -2 + 2 * np.sqrt(1 - drift**2) * np.cos(np.arange(1, n + 1) * np.pi / (n + 1))


def planted(field=float, n=200, seed=0):
    """A shuffled block triangular matrix, and its eigenvalues. They fill the unit disc, with some well outside."""
    random = np.random.default_rng(seed)
    outside = [2 + 0.5j, 1.7 + 1.2j, -2.6 + 0.3j, -1.9 + 1.1j, 0.2 + 2.3j, -0.4 + 1.8j]
    inside = np.sqrt(random.random(n // 2 - 6)) * np.exp(1j * np.pi * random.random(n // 2 - 6))
    upper = np.r_[outside, inside]
    if field is complex:
        values = np.r_[upper, 0.93 * upper.conj()]
        blocks = sp.block_diag([np.array([[y + z, y - z], [y - z, y + z]]) / 2 for y, z in values.reshape(2, -1).T])
    else:
        values = np.r_[upper, upper.conj()]
        blocks = sp.block_diag([[[z.real, z.imag], [-z.imag, z.real]] for z in upper])
    order = random.permutation(n)
    matrix = (blocks + 0.1 * sp.triu(sp.random(n, n, 0.02, random_state=seed), 2)).tocsr()
    return matrix[order][:, order], values


def mass(n):
    return sp.diags([1, 4, 1], [-1, 0, 1], shape=(n, n), format="csr") / 6


def constrained(field=float):
    """A pencil with a singular M, and its finite eigenvalues. The multipliers fix the added unknowns at zero."""
    a, values = planted(field)
    tie, one = sp.random(a.shape[0], 20, 0.05, random_state=1), sp.identity(20)
    matrix = sp.bmat([[a, tie, None], [tie.T, one, one], [None, one, None]], "csr")
    return matrix, sp.diags(np.r_[np.ones(a.shape[0] + 20), np.zeros(20)]), values


def best(values, k, which, images=None, real=True):
    """The k values whose images rank first."""
    images = values if images is None else images
    size = {"M": abs(images), "R": images.real, "I": abs(images.imag) if real else images.imag}[which[1]]
    return values[np.argsort(-size if which[0] == "L" else size, kind="stable")[:k]]


def assert_same_set(found, expected, tolerance=1e-9):
    """Copies count."""
    assert len(found) == len(expected)
    distances = abs(np.subtract.outer(found, expected))
    assert distances[linear_sum_assignment(distances)].max() <= tolerance, (found, expected)


def assert_eigenpairs(a, w, v, m=None, tolerance=1e-9):
    assert v.shape == (a.shape[0], len(w))
    np.testing.assert_allclose(np.linalg.norm(v, axis=0), 1, rtol=1e-5)
    assert np.linalg.norm(a @ v - (v if m is None else m @ v) * w, axis=0).max() <= tolerance
