from fuzz.netlists import try_case


def test_damaged_netlist_gives_a_plain_circuit_or_a_clear_error(tmp_path):
    for seed in range(400):
        try_case(seed, tmp_path)
