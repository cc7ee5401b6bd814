"""./dev bench: facbench against NumPy, Numba and the cost of drawing alone, all in one run.

Every time is the least of five, and what is compared takes turns, so that a busy moment of the
machine hits all alike. A missed target is reported; only disagreeing means make the run fail.
"""
import argparse
import csv
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import with_numba
import with_numpy

REPEATS = 5
Work = Callable[[], object]
Sampler = Callable[[int, int, int], with_numpy.Floats]
WORKLOAD = """
samples: {samples}
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - agents: {{count: {agents}, positions: uniform}}
    candidates: {{count: {sites}, positions: uniform}}
"""


def least_times(*jobs: tuple[Work, int]) -> list[float]:
    """For each work and its number of items, microseconds an item."""
    least = [float("inf")] * len(jobs)
    for _ in range(REPEATS):
        for place, (work, items) in enumerate(jobs):
            start = time.perf_counter()
            work()
            least[place] = min(least[place], 1e6 * (time.perf_counter() - start) / items)
    return least


def process(command: list[str], cpu: str = "") -> Work:
    environment = {**os.environ, "FACBENCH_CPU": cpu}
    return lambda: subprocess.run(command, check=True, env=environment, stdout=subprocess.DEVNULL)


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


class Bench:
    def __init__(self, build: Path, scratch: Path, scale: float) -> None:
        self.facbench = str(build / "src" / "facbench")
        self.draw_only = str(build / "tests" / "draw-only")
        self.scratch = scratch
        self.out = scratch / "out"
        self.scale = scale

    def scaled(self, samples: int) -> int:
        return max(2, round(samples * self.scale))

    def config(self, agents: int, sites: int, samples: int) -> str:
        path = self.scratch / f"{agents}-{sites}-{samples}.yaml"
        path.write_text(WORKLOAD.format(agents=agents, sites=sites, samples=samples))
        return str(path)

    def command(self, config: str, *options: str) -> list[str]:
        usual = ["--no-render", "--quiet", "--out", str(self.out), "--threads", "1"]
        return [self.facbench, "run", config, *usual, *options]

    def job(
        self, agents: int, sites: int, samples: int, threads: int = 1, cpu: str = ""
    ) -> tuple[Work, int]:
        config = self.config(agents, sites, self.scaled(samples))
        return process(self.command(config, "--threads", str(threads)), cpu), self.scaled(samples)

    def script_job(
        self, sample: Sampler, agents: int, sites: int, samples: int
    ) -> tuple[Work, int]:
        """First holds the script's means against those of the last facbench run."""
        samples = self.scaled(samples)
        ratios = sample(agents, sites, samples)
        with open(self.out / "summary.csv", encoding="utf-8") as file:
            for column, row in zip(ratios.T, csv.DictReader(file)):
                error = float(row["sd"]) * (1 / samples + 1 / int(row["samples"])) ** 0.5
                if samples >= 50 and abs(column.mean() - float(row["mean"])) > 5 * error:
                    sys.exit(f"{sample.__module__} gives the mean {column.mean()}, not {row}")
        return lambda: np.quantile(sample(agents, sites, samples), [0.5, 0.9, 0.99], 0), samples

    def against_scripts(self) -> None:
        print("| agents x sites | facbench | drawing alone | Numba | NumPy | speed-up | target |")
        print("|---|--:|--:|--:|--:|--:|---|")
        for agents, sites, own, numba, numpy, target in [
            (100, 10, 1_000_000, 100_000, 5000, 8),
            (10, 5, 2_500_000, 250_000, 100_000, 8),
            (10_000, 100, 10_000, 50, 2, 100),
        ]:
            run, samples = self.job(agents, sites, own)
            run()
            ours, floor, compiled, batched = least_times(
                (run, samples),
                (process([self.draw_only, self.config(agents, sites, samples)]), samples),
                self.script_job(with_numba.sample_ratios, agents, sites, numba),
                self.script_job(with_numpy.sample_ratios, agents, sites, numpy),
            )
            print(
                f"| {agents:,} x {sites} | {ours:,.2f} | {floor:,.2f} | {compiled:,.2f} "
                f"| {batched:,.1f} | {compiled / ours:.1f} "
                f"| {target}: {verdict(compiled / ours >= target)} |"
            )

    def growth_through(self, *sizes: tuple[int, int]) -> None:
        times = least_times(*(self.job(agents, sites, 10**8 // agents) for agents, sites in sizes))
        for (agents, sites), now, before in zip(sizes, times, [0.0, *times]):
            print(f"{agents:,} agents, {sites:,} sites: {now:,.1f} us")
            if before:
                print(f"  {now / before:.1f} times the last (15: {verdict(now <= 15 * before)})")

    def growth(self) -> None:
        self.growth_through((1000, 10), (10_000, 100), (100_000, 1000), (1_000_000, 10_000))
        self.growth_through((100, 10), (1000, 100), (10_000, 1000), (100_000, 10_000))

    def can_run(self, cpu: str) -> bool:
        probe = ["env", f"FACBENCH_CPU={cpu}", *self.command(self.config(1, 2, 1))]
        return subprocess.run(probe, check=False, capture_output=True).returncode == 0

    def threads_and_paths(self) -> None:
        one, two = least_times(*(self.job(100, 10, 2_000_000, threads) for threads in (1, 2)))
        print(f"two threads against one: {one / two:.2f} (1.8: {verdict(one / two >= 1.8)})")
        paths = ["portable", *filter(self.can_run, ("avx2", "avx512"))]
        times = least_times(*(self.job(100, 10, 500_000, cpu=cpu) for cpu in paths))
        for cpu, microseconds in zip(paths, times):
            print(f"{cpu} path: {microseconds:.2f} us")

    def memory(self) -> None:
        for samples in (self.scaled(10**6), self.scaled(10**7)):
            # GNU time, since a child of this process would start from Python's own peak.
            command = ["time", "--format", "%M", *self.command(self.config(100, 10, samples))]
            megabytes = int(subprocess.run(command, check=True, capture_output=True).stderr) / 1024
            print(f"{samples:,} samples: {megabytes:.1f} MB (under 64: {verdict(megabytes < 64)})")

    def reading(self) -> None:
        rng = np.random.default_rng(1)
        config, data = self.scratch / "read.yaml", self.scratch / "data"
        config.write_text(
            WORKLOAD.format(agents=5, sites=2, samples=1).replace(
                "uniform", "{distribution: empirical, file: data, column: x}", 1
            )
        )
        for name, size, head, line, command in [
            ("CSV rows", 10**5, "name,x\n", "town,{}\n", ["check", str(config)]),
            (
                "agents in an instance file",
                10**4,
                "candidates: [0, 1]\nagents:\n",
                "  - {{position: {}, approves: both}}\n",
                ["eval", str(data)],
            ),
        ]:
            times = []
            for count in (self.scaled(size), self.scaled(10 * size)):
                data.write_text(head + "".join(line.format(x) for x in rng.random(count)))
                times += least_times((process([self.facbench, *command]), 1000))
                print(f"{count:,} {name}: {times[-1]:.0f} ms")
            print(f"  ten times the input takes {times[1] / times[0]:.1f} times as long")

    def merging(self) -> None:
        count = self.scaled(100)
        config = self.config(100, 10, count * 200_000)
        shards = [self.scratch / f"shard-{number}" for number in range(1, count + 1)]
        for number, shard in enumerate(shards, 1):
            subprocess.run(
                self.command(config, "--shard", f"{number}/{count}", "--out", str(shard)),
                check=True,
            )
        merge = ["merge", *map(str, shards), "--no-render", "--quiet", "--out", str(self.out)]
        (seconds,) = least_times((process([self.facbench, *merge]), 10**6))
        size = sum(file.stat().st_size for file in shards[0].iterdir())
        print(f"merging {count} shards of {size / 1e6:.2f} MB: {seconds:.2f} s")
        for shard in shards:
            shutil.rmtree(shard)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--scale", type=float, default=1, help="of every sample count")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build, Path(scratch), options.scale)
        if options.scale < 1:
            print("In runs this short, start-up weighs too much for the targets to apply.\n")
        print("Microseconds an instance, on one thread:\n")
        for part in (
            bench.against_scripts,
            bench.growth,
            bench.threads_and_paths,
            bench.memory,
            bench.reading,
            bench.merging,
        ):
            part()
            print(flush=True)


if __name__ == "__main__":
    main()
