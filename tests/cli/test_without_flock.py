"""One writer a folder, also on a file system where flock fails."""
import contextlib
import errno
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from harness import BUILD, config, facbench, run, snapshot, wait_until, write

FAULTY = BUILD / "tests" / "facbench-faulty"
pytestmark = pytest.mark.skipif(not FAULTY.exists(), reason="this linker has no --wrap")
LEASE = Path("out/.facbench-lease")
SHARD = ["run", "config.yaml", "--shard", "1/2", "--out", "out", "--resume", "--threads", "1"]


def without_flock(problem=errno.ENOSYS):
    return {"program": FAULTY, "env": {"FLOCK_ERRNO": str(problem)}}


@contextlib.contextmanager
def writer(*options):
    with subprocess.Popen(
        [FAULTY, *SHARD, *options],
        env={**os.environ, **without_flock()["env"]},
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


@contextlib.contextmanager
def suspended_writer():
    """Stopped in the middle of a shard, with part of its samples written."""
    config(samples=40_000, output={"samples": True})
    samples = Path("out/.facbench/stage/samples.csv")
    goal = 500_000 + (samples.stat().st_size if samples.exists() else 0)
    with writer("--checkpoint", "0.01") as process:
        wait_until(lambda: samples.exists() and samples.stat().st_size > goal)
        process.send_signal(signal.SIGSTOP)
        os.waitpid(process.pid, os.WUNTRACED)
        yield process


def undisturbed():
    return snapshot(run("config.yaml", "--shard", "1/2", out="alone"))


def age_lease(seconds):
    (holder,) = LEASE.iterdir()
    os.utime(holder, (time.time() - seconds,) * 2)


def test_a_second_writer_is_refused():
    config(samples=10**14)
    with writer() as first:
        wait_until(Path("out/.facbench/stage/checkpoint").exists)
        problems = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)
        for node in [*map(without_flock, problems), {}]:
            assert "another facbench is writing" in facbench(*SHARD, status=3, **node).stderr
        assert first.poll() is None and Path("out/.facbench/stage/checkpoint").exists()


@pytest.mark.parametrize("node", [without_flock(), {}], ids=["without flock", "with flock"])
def test_the_lease_of_a_killed_writer_is_taken_at_once(node):
    with suspended_writer():
        pass
    assert "waiting" not in facbench(*SHARD, **node).stderr
    assert snapshot("out") == undisturbed() and not list(Path("out").glob(".*"))


def test_a_lease_from_another_node_is_taken_after_its_silence():
    config()
    write(LEASE / "1.0@elsewhere-1", "")
    age_lease(58)
    facbench(*SHARD, **without_flock())
    assert snapshot("out") == undisturbed()


def test_of_many_who_find_a_dead_lease_one_takes_it():
    config(samples=10**14)
    write(LEASE / "1.0@elsewhere-1", "")
    age_lease(59)
    with contextlib.ExitStack() as stack:
        writers = [stack.enter_context(writer()) for _ in range(4)]
        wait_until(lambda: [one.poll() for one in writers].count(3) == 3)
        (winner,) = (one for one in writers if one.poll() is None)
        assert [path.name.split(".")[0] for path in LEASE.iterdir()] == [str(winner.pid)]


def test_a_writer_that_wakes_after_losing_its_lease_damages_nothing():
    with suspended_writer() as first:
        age_lease(3600)
        with suspended_writer() as second:
            first.send_signal(signal.SIGCONT)
            assert first.wait() == 3 and "took over" in first.stderr.read()
            second.send_signal(signal.SIGCONT)
            assert second.wait() == 0
    assert snapshot("out") == undisturbed()
