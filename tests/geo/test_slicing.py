import numpy as np
import pytest
import shapely

from geo import shapes


@pytest.mark.parametrize("count", [1, 4000, 4001, 8000])
def test_lines_made_and_read_in_slices_are_those_of_one_call(count):
    line = np.arange(count).repeat(2 + np.arange(count) % 3)
    points = np.random.default_rng(0).random((len(line), 2))
    lines = shapes.linestrings(points, line)
    assert shapely.equals_exact(lines, shapely.linestrings(points, indices=line)).all()
    assert (shapes.coordinates(lines) == points).all()
