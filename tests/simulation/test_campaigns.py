import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from fmeakit.simulation import simulate
from fmeakit.simulation.ngspice import Case, run_cases

WATCH = "v(out)=2.4..2.6"
GOOD = "good\nV1 fk_w0 0 2\nR1 fk_w0 0 1k\n.end\n"


def readings(decks, *commands, limit=30):
    cases = [deck if isinstance(deck, Case) else Case(deck, [[]]) for deck in decks]
    return [runs[-1].readings.get(0) for runs in run_cases(cases, [], [[*commands]], limit)]


@pytest.mark.parametrize(
    "bad",
    [
        "loop\nV1 fk_w0 0 2\nV2 fk_w0 0 3\n.end\n",
        "fatal\nV1 fk_w0 0 {unknown}\n.end\n",
        "rejected\nV1 fk_w0 0 2\nD1 fk_w0 0 none\n.end\n",
        "unsettled\nV1 a 0 2\nC1 a fk_w0 1n\nC2 fk_w0 0 1n\n.end\n",
        Case(GOOD, [[], ["alter r9=1"]]),
    ],
)
def test_a_failed_case_gives_no_reading_and_spoils_no_other(bad):
    assert readings([GOOD, bad, GOOD] * 5, "op", "print fk_w0") == [2, None, 2] * 5


def test_an_aborted_transient_gives_no_reading_from_its_start():
    aborted = "aborts\nV1 fk_w0 0 2\nB1 b 0 v=sqrt(0.5m-time)+(time>0.5m)*(v(b)<1?2:0)\n.end\n"
    assert readings([aborted, GOOD], "tran 10u 1m", "meas tran fk_w0m max fk_w0 from=0 to=1m") == [None, 2]


def test_a_fault_over_the_time_limit_fails_alone_and_stays_undecided(run, write, tmp_path):
    netlist = write(
        "t.cir", "Slow\nV1 in 0 5\nR1 in out 1k\nR2 out 0 1k\n.param t=1\nV2 c 0 PULSE(0 1 0 {t/4} {t/4} {t/4} {t})\n"
    )
    options = ["--watch", "v(out)@1s=2..3", "--fault", "V2 fast: t=100n", "--time-limit", 1, "--json", "--strict"]
    result = run("simulate", netlist, *options, "-o", tmp_path / "out.yaml")
    assert [s["outcomes"]["v(out)@1s"] for s in result.json["scenarios"]] == ["low", "high", "high", "low", "failed"]
    assert result.status == 1 and "time limit" in result.json["scenarios"][-1]["evidence"]["v(out)@1s"]
    assert "no outcome for {V2: fast}" in run("check", tmp_path / "out.yaml").out


def interrupt(netlist, journal):
    def stop(progress):
        if progress.done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        simulate(netlist, WATCH, order=2, jobs=4, journal=journal, progress=stop)


def test_an_interrupted_run_resumes(circuits):
    netlist, journal, seen = circuits / "divider.cir", circuits / "journal", []
    interrupt(netlist, journal)
    with next(journal.iterdir()).open("a") as file:
        file.write('\n[7, {"faults": {"R')
    resumed = simulate(netlist, WATCH, order=2, journal=journal, progress=seen.append)
    assert 0 < seen[0].done < 8 == seen[-1].done
    assert resumed.scenarios == simulate(netlist, WATCH, order=2).scenarios
    assert not list(journal.iterdir())


def test_a_changed_circuit_starts_afresh(circuits):
    netlist, seen = circuits / "divider.cir", []
    interrupt(netlist, circuits / "journal")
    netlist.write_text(netlist.read_text().replace("10k", "20k"))
    simulate(netlist, WATCH, order=2, journal=circuits / "journal", progress=seen.append)
    assert seen[0].done == 0 and seen[0].seconds_left > 0


def test_a_local_dask_cluster_gives_the_same_results(circuits):
    from distributed import Client, LocalCluster

    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False},
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, local_directory=circuits / "dask", **local) as cluster,
        Client(cluster) as client,
    ):
        found = simulate(circuits / "mvamp.cir", "v(out)=1.9..2.1", order=2, executor=client.get_executor(), jobs=4)
    with ThreadPoolExecutor(1) as pool:
        assert found.scenarios == simulate(circuits / "mvamp.cir", "v(out)=1.9..2.1", order=2, executor=pool).scenarios


def test_a_missing_ngspice_gets_an_install_hint(run, circuits, monkeypatch):
    monkeypatch.setenv("PATH", str(circuits))
    result = run("simulate", circuits / "divider.cir", "--watch", WATCH)
    assert result.status == 2 and "apt install ngspice" in result.err


def test_importing_fmeakit_leaves_the_simulator_out():
    code = "import fmeakit, sys; print('fmeakit.simulation' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "False"
