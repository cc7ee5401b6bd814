import signal
import subprocess
from pathlib import Path

import pytest

from harness import (
    BUILD,
    FACBENCH,
    ROOT,
    config,
    facbench,
    refusal,
    run,
    scenario,
    snapshot,
    wait_until,
    write,
)

CHECKPOINT = Path("out/.facbench/stage/checkpoint")


def shards(path, count, *options):
    return [
        run(path, "--shard", f"{i}/{count}", *options, out=f"shard {i}")
        for i in range(1, count + 1)
    ]


@pytest.mark.threads
@pytest.mark.parametrize("samples, count", [(1000, 1), (1000, 7), (3, 5), (100_500, 3)])
def test_merged_shards_are_the_whole_run_byte_for_byte(samples, count):
    valley = {"distribution": "empirical", "file": str(ROOT / "configs/valley.csv"), "column": "km"}
    path = config(
        samples=samples,
        output={"samples": samples <= 1000},
        mechanisms=["zhao-leftmost", "random-dictator"],
        scenarios=[scenario([1, 3], positions=valley)],
    )
    facbench("merge", *reversed(shards(path, count)), "--out", "merged", "--no-render")
    assert snapshot("merged") == snapshot(run(path))


def test_merge_names_what_is_wrong_and_writes_nothing():
    path = config()
    first, second, third, fourth = shards(path, 4)
    other_seed = run(path, "--shard", "2/4", "--seed", 9, out="other")
    other_count = run(path, "--shard", "2/5", out="fifth")
    for folders, message in [
        ([first, third], "missing shards: 2, 4 (there are 4"),
        ([first, second, second, third, fourth], "shard 2 of 4 is repeated"),
        ([first, other_seed, third, fourth], "seed was 1 and is 9"),
        ([first, other_count], "number of shards was 4 and is 5"),
        ([first, run(path)], "whole run"),
    ]:
        assert message in refusal("merge", *folders, "--out", "merged")
    assert "folder of its own" in refusal("merge", first, second, third, fourth, "--out", second)
    assert not Path("merged").exists()


def test_a_shard_never_passes_for_the_whole():
    shard = shards(config(), 2)[0]
    assert not (shard / "summary.csv").exists()
    assert "shard 1 of 2" in refusal("plot", shard) and "shard 1 of 2" in refusal(
        "compare", shard, shard
    )
    assert "from 1 to N" in refusal("run", "config.yaml", "--shard", "0/2")


def interrupt(path, signal_number, *options):
    """Stops a run once its checkpoint has moved on twice."""

    def version():
        return CHECKPOINT.stat().st_mtime_ns if CHECKPOINT.exists() else 0

    command = [FACBENCH, "run", path, "--out", "out", "--no-render", "--checkpoint", "0", *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as child:
        for _ in range(3):
            seen = version()
            wait_until(lambda: version() != seen)
        child.send_signal(signal_number)
        message = child.stderr.read()
    assert child.returncode == -signal_number
    return message


@pytest.mark.threads
@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
@pytest.mark.parametrize("samples, shard", [(640, []), (640, ["--shard", "2/2"]), (100_500, [])])
def test_a_resumed_run_ends_with_the_same_bytes(signal_number, samples, shard):
    path = config(
        samples=samples,
        output={"samples": samples < 1000},
        variants="max",
        scenarios=[scenario(list(range(2, 22)) if samples < 1000 else [2, 3])],
    )
    message = interrupt(path, signal_number, *shard)
    assert signal_number == signal.SIGKILL or "--resume" in message
    assert not Path("out/summary.csv").exists()
    interrupt(path, signal_number, "--resume", *shard)
    assert snapshot(run(path, "--resume", "--threads", 3, *shard)) == snapshot(
        run(path, *shard, out="unbroken")
    )


def test_resume_refuses_a_change_and_keeps_the_checkpoint():
    write("d.csv", "x\n1\n2\n")
    write("mine.so", (BUILD / "tests/mine.so").read_bytes())
    data = {"distribution": "empirical", "file": "d.csv", "column": "x", "jitter": 1}
    path = config(
        samples=10**9, mechanisms=["plugin:path=mine.so"], scenarios=[scenario(positions=data)]
    )
    interrupt(path, signal.SIGTERM, "--trust")
    saved = CHECKPOINT.read_bytes()
    resume = ["run", path, "--out", "out", "--resume", "--trust"]
    assert "seed was 1 and is 2" in refusal(*resume, "--seed", 2)
    assert "unfinished" in refusal("plot", "out")
    write("d.csv", "x\n1\n3\n")
    assert "agents.positions.file" in refusal(*resume)
    write("mine.so", (BUILD / "tests/odd.so").read_bytes())
    assert "mechanisms.0.digest" in refusal(*resume)
    assert CHECKPOINT.read_bytes() == saved
    CHECKPOINT.write_bytes(saved[:-9])
    assert "damaged" in refusal(*resume)


def test_resume_starts_a_new_run_and_leaves_a_finished_one():
    path = config()
    first = facbench("run", path, "--out", "out", "--resume", "--no-render")
    again = facbench("run", path, "--out", "out", "--resume", "--no-render")
    assert again.stdout == first.stdout and "already complete" in again.stderr
