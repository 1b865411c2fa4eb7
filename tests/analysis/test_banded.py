"""The solver for many loads on a narrow band, against a dense one."""

import numpy as np
import pytest
from scipy import sparse

from bridgecheck.analysis.banded import BandedFactor


def shuffled_band(size, width, seed):
    random = np.random.default_rng(seed)
    lower = np.triu(np.tril(random.uniform(-1, 1, (size, size))), -width) + width * np.eye(size)
    order = random.permutation(size)
    return (lower @ lower.T)[order][:, order]


@pytest.mark.parametrize(("size", "width"), [(5, 2), (48, 3), (301, 30)])
def test_it_agrees_with_a_dense_solver(size, width):
    matrix = shuffled_band(size, width, size)
    factor = BandedFactor.of(sparse.csr_array(matrix))
    for loads in (np.random.default_rng(1).normal(size=(size, 7)), np.zeros((size, 2)), *np.eye(size)[:5, :, None]):
        expected = np.linalg.solve(matrix, loads)
        assert factor.solve(loads) == pytest.approx(expected, abs=1e-12)
        assert factor.solve(sparse.csr_array(loads)) == pytest.approx(expected, abs=1e-12)


def test_a_wide_band_and_an_indefinite_matrix_are_left_to_the_sparse_solver():
    assert BandedFactor.of(sparse.csr_array(shuffled_band(300, 299, 0))) is None
    assert BandedFactor.of(sparse.csr_array(np.diag([1.0, -1.0]))) is None
