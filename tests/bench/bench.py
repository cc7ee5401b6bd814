"""./dev bench: facbench against NumPy, Numba and the cost of drawing alone, all in one run.

Every time is the least of three. Targets are ratios within the run; missing one is reported, and
only disagreeing means make it fail.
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

REPEATS = 3
WORKLOAD = """
samples: {samples}
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - agents: {{count: {agents}, positions: uniform}}
    candidates: {{count: {sites}, positions: uniform}}
"""


def least_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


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
        path = self.scratch / "bench.yaml"
        path.write_text(WORKLOAD.format(agents=agents, sites=sites, samples=samples))
        return str(path)

    def command(self, config: str, *options: str) -> list[str]:
        return [
            self.facbench,
            "run",
            config,
            "--no-render",
            "--quiet",
            "--out",
            str(self.out),
            "--threads",
            "1",
            *options,
        ]

    def time_command(self, command: list[str], cpu: str = "") -> float:
        return least_time(
            lambda: subprocess.run(command, check=True, env={**os.environ, "FACBENCH_CPU": cpu})
        )

    def time_facbench(self, agents: int, sites: int, samples: int, *options: str) -> float:
        """Microseconds an instance, for the whole process."""
        samples = self.scaled(samples)
        command = self.command(self.config(agents, sites, samples), *options)
        return 1e6 * self.time_command(command) / samples

    def time_script(
        self,
        sample: Callable[[int, int, int], with_numpy.Floats],
        agents: int,
        sites: int,
        samples: int,
    ) -> float:
        """Also holds the script's means against those of the last facbench run."""
        samples = self.scaled(samples)
        ratios = sample(agents, sites, samples)
        with open(self.out / "summary.csv", encoding="utf-8") as file:
            for column, row in zip(ratios.T, csv.DictReader(file)):
                error = float(row["sd"]) * (1 / samples + 1 / int(row["samples"])) ** 0.5
                if samples >= 100 and abs(column.mean() - float(row["mean"])) > 5 * error:
                    sys.exit(f"{sample.__module__} gives the mean {column.mean()}, not {row}")
        seconds = least_time(
            lambda: np.quantile(sample(agents, sites, samples), [0.5, 0.9, 0.99], axis=0)
        )
        return 1e6 * seconds / samples

    def against_scripts(self) -> None:
        print("| agents x sites | facbench | drawing alone | Numba | NumPy | speed-up | target |")
        print("|---|--:|--:|--:|--:|--:|---|")
        for agents, sites, own, numba, numpy, target in [
            (100, 10, 2_000_000, 200_000, 5000, 8),
            (10, 5, 5_000_000, 400_000, 100_000, 8),
            (10_000, 100, 10_000, 100, 2, 100),
        ]:
            ours = self.time_facbench(agents, sites, own)
            config = self.config(agents, sites, self.scaled(own))
            floor = 1e6 * self.time_command([self.draw_only, config]) / self.scaled(own)
            compiled = self.time_script(with_numba.sample_ratios, agents, sites, numba)
            batched = self.time_script(with_numpy.sample_ratios, agents, sites, numpy)
            print(
                f"| {agents:,} x {sites} | {ours:,.2f} | {floor:,.2f} | {compiled:,.2f} "
                f"| {batched:,.0f} | {compiled / ours:.1f} "
                f"| {target}: {verdict(compiled / ours >= target)} |",
                flush=True,
            )

    def growth(self) -> None:
        before = 0.0
        for agents in (1000, 10_000, 100_000, 1_000_000):
            now = self.time_facbench(agents, agents // 100, 100_000_000 // agents)
            step = (
                f", {now / before:.1f} times the last (at most 15: "
                f"{verdict(now <= 15 * before)})"
                if before
                else ""
            )
            print(f"{agents:,} agents, {agents // 100:,} sites: {now:,.1f} us{step}", flush=True)
            before = now

    def threads_and_paths(self) -> None:
        one = self.time_facbench(100, 10, 4_000_000)
        two = self.time_facbench(100, 10, 4_000_000, "--threads", "2")
        print(f"two threads against one: {one / two:.2f} (1.8: {verdict(one / two >= 1.8)})")
        samples = self.scaled(1_000_000)
        command = self.command(self.config(100, 10, samples))
        for cpu in ("portable", "avx2", "avx512"):
            probe = subprocess.run(
                [*command, "--samples", "1"],
                capture_output=True,
                check=False,
                env={**os.environ, "FACBENCH_CPU": cpu},
            )
            if probe.returncode == 0:
                print(f"{cpu} path: {1e6 * self.time_command(command, cpu) / samples:.2f} us")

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
                times.append(
                    least_time(
                        lambda: subprocess.run(
                            [self.facbench, *command], check=True, stdout=subprocess.DEVNULL
                        )
                    )
                )
                print(f"{count:,} {name}: {1000 * times[-1]:.0f} ms")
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
        seconds = self.time_command(
            [
                self.facbench,
                "merge",
                *map(str, shards),
                "--no-render",
                "--quiet",
                "--out",
                str(self.out),
            ]
        )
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
