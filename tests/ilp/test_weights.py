import numpy as np
import pytest
from scipy.sparse import csc_array

from rulealign.ilp.weights import Regression
from rulealign.runtime.arrays import logistic


def test_the_clauses_that_matter_are_found_for_and_against():
    values = (np.random.default_rng(0).random((4000, 30)) < 0.1).astype(float)
    labels = logistic(3 * values[:, 7] - 2 * values[:, 19] - 1)
    regression = Regression(labels, np.ones(4000), np.zeros(4000), penalty=0.01)
    base = csc_array(np.ones((4000, 1)))
    chosen, weights = regression.select(csc_array(values), base, regression.fit(base), most=2)
    assert chosen.tolist() == [7, 19]
    assert weights == pytest.approx([3, -2, -1], abs=0.02)
