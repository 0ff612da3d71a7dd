import pytest
from fuzz.mutations import try_case


@pytest.mark.parametrize("first", range(0, 400, 100))
def test_damaged_file_gives_a_result_or_a_clear_error(tmp_path, first):
    for seed in range(first, first + 100):
        try_case(seed, tmp_path)
