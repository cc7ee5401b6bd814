import os
import subprocess
import sys
from pathlib import Path

import pytest

from harness import (
    BUILD,
    CASES,
    EXAMPLES,
    FACBENCH,
    config,
    evaluate,
    facbench,
    odd_plugin,
    refusal,
    rows,
    run,
    scenario,
    wait_until,
    write,
)

PLUGIN = f"plugin:path={BUILD / 'tests' / 'mine.so'}"
PROGRAM = f"command:run={sys.executable} '{EXAMPLES / 'mine.py'}'"


def program(body, **more):
    write("my dir/rule.py", "import os, sys, time\n" + body)
    return config(
        "my dir/config.yaml",
        mechanisms=[{"name": "command", "run": [sys.executable, "rule.py"], **more}],
    )


@pytest.mark.threads
def test_both_examples_give_the_values_of_the_built_in():
    ties = {"distribution": "integer", "min": 0, "max": 6}
    out = run(
        config(
            mechanisms=["conditional-median", PLUGIN, PROGRAM],
            output={"samples": True},
            scenarios=[scenario([1, 2, 9, 900]), scenario(5, positions=ties, name="ties")],
        ),
        "--trust",
    )
    by_mechanism = {}
    for row in rows(out / "samples.csv"):
        by_mechanism.setdefault(row.pop("mechanism"), []).append(row)
    built_in, plugin, command = by_mechanism.values()
    assert built_in == plugin == command


def test_both_examples_agree_on_every_case():
    for case in CASES.glob("*.yaml"):
        found = [
            list(row.values())[1:]
            for row in evaluate(case, "-mconditional-median", "-m", PLUGIN, "-m", PROGRAM)
        ]
        assert found[:4] == found[4:8] == found[8:]


def test_plugin_parameters_and_lotteries():
    ours, theirs = (
        evaluate(CASES / "decimal-rank.yaml", "-m", name)
        for name in (PLUGIN + ",quantile=0.28", "conditional-quantile:quantile=0.28")
    )
    assert [row["cost"] for row in ours] == [row["cost"] for row in theirs]
    assert "did you mean 'quantile'" in refusal(
        "eval", CASES / "one-agent.yaml", "-m", PLUGIN + ",quantle=1"
    )
    path = write("i.yaml", "{candidates: [0, 4], agents: {position: 0, approves: f1}}")
    coin = evaluate(path, "-m", odd_plugin("coin"))[0]
    assert (coin["f1"], coin["cost"], coin["ratio"]) == ("", "3", "inf")


@pytest.mark.parametrize("command", ["run", "check", "survey"])
def test_nothing_is_loaded_or_started_without_trust(command):
    path = config(mechanisms=[odd_plugin("leftmost"), "command:run=touch started"])
    trace = {"ODD_PLUGIN_TRACE": "loaded"}
    assert "--trust" in refusal(command, path, env=trace)
    assert os.listdir() == ["config.yaml"]
    facbench("check", path, "--trust", env=trace)
    assert Path("loaded").exists()


def test_stored_results_load_no_code():
    out = run(config(mechanisms=[odd_plugin("coin")]), "--trust", "--shard", "1/1", out="shard")
    for command in (
        ["merge", out, "--out", "all", "--no-render"],
        ["plot", "all", "--no-render"],
        ["compare", "all", "all"],
        ["sample", "all/run.yaml", "--index", 0],
    ):
        facbench(*command, env={"ODD_PLUGIN_TRACE": "loaded"})
    assert not Path("loaded").exists()


@pytest.mark.parametrize(
    "mode, cause",
    [
        ("same site", "same site"),
        ("short lottery", "sum to 0.75"),
        ("silent", "no outcome"),
        ("crash", "crashed with signal"),
    ],
)
def test_a_faulty_plugin_ends_the_run_with_cause_and_instance(mode, cause):
    message = refusal(
        "run", config(mechanisms=[odd_plugin(mode)]), "--trust", "--out", "out", status=3
    )
    assert cause in message and '"candidates":[' in message and "index 0" in message
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "path, cause",
    [
        (BUILD / "tests/future.so", "interface version 99"),
        (CASES / "expected.csv", "cannot load"),
        ("none.so", "cannot read"),
    ],
)
def test_a_file_that_is_no_plugin(path, cause):
    assert cause in refusal("eval", CASES / "one-agent.yaml", "-m", f"plugin:path={path}")


@pytest.mark.threads
@pytest.mark.parametrize(
    "body, cause",
    [
        ("for _ in sys.stdin: print('[0,9]', flush=True)", "illegal outcome [0,9]"),
        ("for _ in sys.stdin: print('[[0,1,0.5]]', flush=True)", "sum to 0.5"),
        ("for _ in sys.stdin: print('hello', flush=True)", "replied 'hello'"),
        (
            "for _ in sys.stdin: sys.stdout.write('[0,1]\\n[0,1]\\n'); sys.stdout.flush()",
            "more lines",
        ),
        ("sys.exit(7)", "exit status 7"),
        ("input(); print('[0,1]', flush=True); os.kill(os.getpid(), 9)", "signal 9"),
    ],
)
def test_a_faulty_program_ends_the_run_with_cause_and_instance(body, cause):
    message = refusal("run", program(body), "--trust", status=3)
    assert cause in message and '"candidates":[' in message and "scenario 's'" in message


def test_a_hanging_program_is_stopped_at_its_time_out():
    path = program("open('pid', 'w').write(str(os.getpid())); time.sleep(1000)", timeout=1)
    assert "time-out of 1 s" in refusal("run", path, "--trust", "--threads", 1, status=3)
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("my dir/pid").read_text()), 0)


def test_one_process_a_thread_with_requests_pipelined():
    """This program answers only in pairs, so it would hang if each request awaited its reply."""
    path = program(
        "open('starts', 'a').write('x')\n"
        "for a, b in zip(sys.stdin, sys.stdin): print('[0,1]\\n[0,1]', flush=True)"
    )
    run(path, "--trust", "--samples", 1280, "--threads", 2)
    assert Path("my dir/starts").read_text() in ("x", "xx")


@pytest.mark.parametrize("mechanism", [PLUGIN, PROGRAM])
def test_searches_take_own_mechanisms(mechanism):
    facbench("worst", "-m", mechanism, "--agents", 3, "--effort", 0.02, "--out", "w.yaml")
    assert float(evaluate("w.yaml", "-m", "conditional-median")[0]["ratio"]) > 2
    facbench("audit", "-m", mechanism, "--lie", "approval", "--effort", 0.05, status=1)
    facbench("audit", "-m", mechanism, "--effort", 0.005)


def test_the_library_example():
    printed = subprocess.run(
        [BUILD / "tests/library-example"], capture_output=True, text=True, check=True
    )
    assert printed.stdout == "F1 at 2, F2 at 6, ratio 1.6661\n"


def test_a_program_that_draws_its_own_random_numbers_is_caught():
    path = program("for i, _ in enumerate(sys.stdin): print([i % 2, 1 - i % 2], flush=True)")
    rule = f"command:run={sys.executable} 'my dir/rule.py'"
    for command in (
        ["run", path, "--trust"],
        ["audit", "-m", rule],
        ["worst", "-m", rule, "--agents", 3],
    ):
        assert "two different answers" in refusal(*command, status=3)


def test_a_program_may_open_its_input_by_name():
    out = run(program("for _ in open('/dev/stdin'): print('[0,1]', flush=True)"), "--trust")
    assert len(rows(out / "summary.csv")) == 4


def test_shards_of_a_changed_script_do_not_merge():
    path = config(mechanisms=[{"name": "command", "run": [sys.executable, "-u", "rule.py"]}])
    for shard, reply in ((1, "[0,1]"), (2, "[1,0]")):
        write("rule.py", f"import sys\nfor _ in sys.stdin: print({reply})")
        run(path, "--trust", "--shard", f"{shard}/2", out=str(shard))
    assert "mechanisms.0.digest" in refusal("merge", 1, 2, "--out", "all")


def test_sigterm_does_not_wait_for_a_slow_program():
    path = program("open('started', 'w'); time.sleep(1e6)", timeout=1e6)
    with subprocess.Popen([FACBENCH, "run", path, "--trust"], stderr=subprocess.PIPE) as child:
        wait_until(Path("my dir/started").exists)
        child.terminate()
        assert b"interrupted" in child.communicate(timeout=600)[1]
