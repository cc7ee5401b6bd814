"""Whatever fails, the earlier results stay whole and the user's files stay."""
import itertools
import os
import re
import resource
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from harness import (
    BUILD,
    CASES,
    CSV_FILES,
    FACBENCH,
    STORED,
    config,
    facbench,
    fake_gnuplot,
    refusal,
    run,
    scenario,
    snapshot,
    wait_until,
    write,
)

FAULTY = BUILD / "tests" / "facbench-faulty"
needs_wrapping = pytest.mark.skipif(not FAULTY.exists(), reason="this linker has no --wrap")


@pytest.fixture(name="earlier")
def earlier_results():
    return snapshot(run(config(output={"samples": True})))


@pytest.mark.parametrize("limit", [0, 3000, 100_000])
def test_a_full_disk(earlier, limit):
    message = refusal(
        "run",
        "config.yaml",
        "--out",
        "out",
        "--seed",
        2,
        "--no-render",
        status=3,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert "cannot write" in message and snapshot("out") == earlier


def test_an_unwritable_folder_is_found_before_sampling():
    endless = config(samples=10**14)
    assert "cannot write" in refusal("run", endless, "--out", "config.yaml/out", status=3)
    assert "cannot write" in refusal(
        "worst",
        "-moptimal",
        "--agents",
        9,
        "--effort",
        1e6,
        "--out",
        "config.yaml/w.yaml",
        status=3,
    )


def test_a_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    assert "standard output" in refusal(
        "run", config(), "--out", "out", "--no-render", stdout=writer, status=3
    )
    os.close(writer)
    facbench("compare", "out", "out")


@pytest.mark.parametrize(
    "body, message", [("echo broken >&2; exit 1", "broken"), ("exit 0", "did not write")]
)
def test_a_failing_gnuplot(earlier, body, message):
    env = fake_gnuplot(body)
    assert message in refusal("run", "config.yaml", "--out", "out", "--seed", 2, env=env, status=3)
    assert message in refusal("plot", "out", env=env, status=3)
    assert snapshot("out") == earlier
    assert "The numbers are in" in refusal(
        "run", "config.yaml", "--out", "first", env=env, status=3
    )
    assert snapshot("first", "*.csv") == snapshot("out", "*.csv")


def test_without_gnuplot_the_run_succeeds():
    assert (
        "gnuplot-nox" in facbench("run", config(), "--out", "out", env={"PATH": "/nowhere"}).stderr
    )
    assert Path("out/plots/s_cdf.gp").exists() and not snapshot("out", "plots/*.pdf")


def test_two_runs_into_one_folder(earlier):
    with subprocess.Popen(
        [FACBENCH, "run", "config.yaml", "--out", "out", "--samples", "1e14"]
    ) as first:
        wait_until(Path("out/.facbench/stage/checkpoint").exists)
        for command in (["run", "config.yaml", "--out", "out"], ["plot", "out"]):
            assert "another facbench" in refusal(*command, status=3)
        first.kill()
    assert earlier.items() <= snapshot("out").items()
    assert snapshot(run("config.yaml")) == earlier


def test_a_run_replaces_its_own_files_and_keeps_all_others(earlier):
    mine = {
        "notes.txt": b"mine",
        "plots/mine.gp": b"mine too",
        "plots/s_cdf.gp": b"edited",
        "plots/s_box.gp": b"also",
    }
    for name, content in mine.items():
        write(Path("out") / name, content)
    write("out/plots/t_cdf.gp", "in the way")
    now = snapshot(run(config(scenarios=[scenario(name="t")])))
    assert mine.items() <= now.items() and now["plots/t_cdf.kept-1.gp"] == b"in the way"
    assert "samples.csv" in earlier and "samples.csv" not in now and "plots/s_tail.gp" not in now


@pytest.mark.parametrize("damage", ["cut", "edit", "remove"])
@pytest.mark.parametrize(
    "name", CSV_FILES + ["run.yaml", "manifest.txt", "worst/1.yaml", "shard.bin"]
)
def test_a_damaged_folder_is_refused(name, damage):
    is_shard = name == "shard.bin"
    shutil.copytree(STORED / "format-1" / ("shard-1" if is_shard else "whole"), "out")
    content = Path("out", name).read_bytes()
    if damage == "remove":
        Path("out", name).unlink()
    else:
        write(
            Path("out", name),
            content[: content.rindex(b"\n", 0, -1) + 1]
            if damage == "cut"
            else content.replace(b"1", b"2", 1),
        )
    before = snapshot("out")
    for command in (
        [["merge", "out", STORED / "format-1/shard-2", "--out", "merged"]]
        if is_shard
        else [["plot", "out"], ["compare", STORED / "format-1/whole", "out"]]
    ):
        assert re.search("cut or edited|missing|no manifest", refusal(*command))
    assert snapshot("out") == before


def counted(done, what):
    return int(re.search(what + r"=(-?\d+)", done.stderr)[1])


@needs_wrapping
def test_kill_9_before_every_rename_leaves_one_whole_result():
    old = snapshot(
        run(
            config("old.yaml", variants="max", objectives="max", output={"samples": True}),
            out="old",
        )
    )
    path = config(variants="max", objectives="max", scenarios=[scenario(name="t")])
    new = snapshot(run(path, out="new"))
    outcomes = set()
    for step in itertools.count(1):
        shutil.rmtree("out", ignore_errors=True)
        shutil.copytree("old", "out")
        done = facbench(
            "run",
            path,
            "--out",
            "out",
            "--no-render",
            program=FAULTY,
            env={"KILL_AT_STEP": str(step)},
            status=None,
        )
        if done.returncode == 0:
            break
        assert done.returncode == -signal.SIGKILL
        facbench("compare", "out", "out")
        left = {
            name: content for name, content in snapshot("out").items() if not name.startswith(".")
        }
        assert left in (old, new)
        outcomes.add(left == new)
        assert snapshot(run(path)) == new
    assert outcomes == {False, True}


SMALL = {
    "samples": 3,
    "mechanisms": ["random-dictator", "conditional-quantile:threshold=2"],
    "variants": "max",
    "objectives": "max",
    "output": {"samples": True},
    "expect": {"max": 100},
    "scenarios": [
        scenario(
            [2, 3, 4],
            2,
            {
                "distribution": "empirical",
                "file": str(STORED / "towns.csv"),
                "column": "km",
                "weight": "people",
                "jitter": 1,
            },
        )
    ],
}


@needs_wrapping
@pytest.mark.parametrize(
    "command",
    [
        ["run", "config.yaml", "--out", "new", "--no-render", "--threads", 1],
        ["run", "many.yaml", "--out", "new", "--shard", "1/99", "--threads", 1],
        ["merge", "shard", "--out", "new", "--no-render"],
        [
            "compare",
            "out",
            "--base",
            "random-dictator",
            "--new",
            "conditional-quantile",
            "--tolerance",
            9,
        ],
        ["eval", CASES / "mixed-1.yaml", "-mrandom-dictator", "-mcommand:run=sed -u s/.*/[0,1]/"],
        ["worst", "-mrandom-dictator", "--agents", 3, "--effort", 1e-5, "--threads", 1],
        ["audit", "-mzhao-median", "--effort", 1e-5, "--threads", 1],
        ["survey", "config.yaml", "--threads", 1],
    ],
    ids=lambda command: str(command[0]),
)
def test_every_allocation_may_fail(command):
    config("many.yaml", samples=100_001, variants="max", objectives="max")
    run(config(**SMALL))
    run("config.yaml", "--shard", "1/1", out="shard")
    unbroken = facbench(*command, program=FAULTY)
    wanted = snapshot("new")
    assert counted(unbroken, "allocations") > 3
    for turn in range(1, counted(unbroken, "allocations") + 1):
        shutil.rmtree("new", ignore_errors=True)
        done = facbench(*command, program=FAULTY, env={"FAIL_ALLOCATION": str(turn)}, status=None)
        assert counted(done, "leaked") == 0, (turn, done.stderr)
        if done.returncode == 0:
            assert done.stdout == unbroken.stdout and snapshot("new") == wanted, turn
        else:
            assert done.returncode == 3 and "memory" in done.stderr, (turn, done.stderr)


def test_a_file_with_the_name_of_a_subfolder_is_kept():
    write("out/plots", "mine")
    assert snapshot(run(config()))["plots.kept-1"] == b"mine"


def test_a_shard_replaces_neither_a_result_nor_another_shard(earlier):
    assert "whole result" in refusal("run", "config.yaml", "--shard", "1/2", "--out", "out")
    assert snapshot("out") == earlier
    run("config.yaml", "--shard", "1/2", out="part")
    assert "another shard" in refusal("run", "config.yaml", "--shard", "2/2", "--out", "part")


@needs_wrapping
def test_no_allocation_for_an_instance():
    path = config(
        mechanisms=["conditional-median", "random-dictator"],
        objectives=["social", "top-2"],
        scenarios=[scenario(7, [4, 40])],
    )
    few, many = (
        counted(
            facbench("run", path, "--samples", n, "--out", n, "--no-render", program=FAULTY),
            "allocations",
        )
        for n in (500, 5000)
    )
    assert abs(many - few) < 50
