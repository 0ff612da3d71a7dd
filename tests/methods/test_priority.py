from collections import Counter
from itertools import product

import pytest

from fmeakit.methods.priority import action_priority, standard_table

TABLE = standard_table()


def test_table_has_the_published_number_of_each_priority():
    assert Counter(TABLE.values()) == {"H": 318, "M": 214, "L": 468}


def test_priority_never_falls_as_a_rating_rises():
    for cell, axis in product(TABLE, range(3)):
        higher = tuple(rating + (n == axis) for n, rating in enumerate(cell))
        assert "LMH".index(TABLE.get(higher, "H")) >= "LMH".index(TABLE[cell])


@pytest.mark.parametrize(
    ("ratings", "priority"),
    [
        ((10, 1, 10), "L"),
        ((1, 10, 10), "L"),
        ((9, 4, 1), "M"),
        ((9, 2, 5), "M"),
        ((7, 6, 2), "H"),
        ((8.1, 3.2, 1.5), "H"),
    ],
)
def test_cells_follow_the_table_and_fractions_round_up(ratings, priority):
    assert action_priority(TABLE, *ratings) == priority
