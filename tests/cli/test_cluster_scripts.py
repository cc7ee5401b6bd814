"""docs/examples/slurm.sh against a stand-in for Slurm, and the advice of ./dev without apt."""
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import EXAMPLES, FACBENCH, ROOT, config, facbench, run, snapshot, write


@pytest.fixture(autouse=True)
def stand_in(monkeypatch, in_empty_folder):
    source = f"#!{sys.executable}\n" + (ROOT / "tests/faults/slurm.py").read_text()
    write("bin/slurm", source).chmod(0o755)
    for name in ("sbatch", "squeue", "scontrol", "drain"):
        Path("bin", name).symlink_to("slurm")
    monkeypatch.setenv("PATH", f"{Path('bin').resolve()}:{FACBENCH.parent}:{os.environ['PATH']}")
    config()


def submit(shards, out="joined", *options, **more):
    return facbench("config.yaml", shards, out, *options, program=EXAMPLES / "slurm.sh", **more)


def drain():
    subprocess.run(["drain"], check=True)
    return [job["state"] for job in queue()]


def queue():
    return json.loads(Path("queue.json").read_text())


@pytest.mark.parametrize(
    "env, tasks",
    [({}, 5), ({"SBATCH_EXPORT": "NONE"}, 5), ({"MAX_ARRAY_SIZE": "3"}, 2), ({"TASKS": "3"}, 3)],
)
def test_the_jobs_give_the_result_of_one_run(env, tasks):
    out = "it's 100%a $(x)"
    submit(5, out, "--seed", 7, env=env)
    assert drain() == ["done", "done"] and len(queue()[0]["tasks"]) == tasks
    assert snapshot(out, "*.csv") == snapshot(run("config.yaml", "--seed", 7), "*.csv")


def test_more_shards_than_an_array_holds():
    recorder = write("bin/recorder", '#!/bin/sh\necho "$4" >>shards.txt\n')
    recorder.chmod(0o755)
    assert "up to 3 shards" in submit(2001, env={"FACBENCH": "recorder"}).stdout
    assert drain() == ["done", "done"]
    ran = Path("shards.txt").read_text().split("\n")[:-2]  # the last line is the merge's
    assert sorted(ran) == sorted(f"{i}/2001" for i in range(1, 2002))


def test_submitting_again_waits_for_the_earlier_jobs_and_keeps_their_logs():
    submit(2)
    assert "scancel 1 2" in submit(2, status=3).stderr and len(queue()) == 2
    blocker = write("joined-shards/2", "in the way")
    assert drain() == ["failed", "cancelled"]
    blocker.unlink()
    log = Path("joined-shards/2.log").read_text()
    submit(2)
    assert drain()[2:] == ["done", "done"]
    assert "cannot write" in log and Path("joined-shards/2.log").read_text().startswith(log)
    assert "already complete" in Path("joined-shards/1.log").read_text()


def test_mistakes_submit_nothing():
    for shards in ("0", "1e3", "", "010"):
        assert "whole number" in submit(shards, status=2).stderr
    assert "cannot find 'absent'" in submit(2, env={"FACBENCH": "absent"}, status=2).stderr
    assert "backslash" in submit(2, "a\\b", status=2).stderr
    assert not Path("queue.json").exists()


def test_python_modules_are_not_asked_of_homebrew():
    advice = facbench(
        "-c",
        'source "$0"; need meson pytest yaml',
        ROOT / ".ci/packages.sh",
        program=shutil.which("bash"),
        env={"PATH": "/nowhere"},
        status=3,
    ).stderr
    assert "brew install meson\n" in advice and "pip install pytest pyyaml\n" in advice
