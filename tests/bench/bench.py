"""./dev bench: facbench against NumPy, Numba and the cost of drawing alone, all in one run.

Every time is the least of five, and what is compared takes turns, so that a busy moment of the
machine hits all alike. A missed target is reported; only disagreeing means make the run fail.
"""
import argparse
import csv
import itertools
import math
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import facbench as fb
import other_numba
import with_numba
import with_numpy

REPEATS = 5
ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "docs" / "examples"
Work = Callable[[], object]
Sampler = Callable[[int, int, int], with_numpy.Floats]
WORKLOAD = """
samples: {samples}
mechanisms: [conditional-median, zhao-median, zhao-leftmost]
scenarios:
  - agents: {{count: {agents}, positions: uniform}}
    candidates: {{count: {sites}, positions: uniform}}
"""
# The row's name, agents, sites, samples, and a change to the workload's text.
NEIGHBOURS = [
    ("the reference", 100, 10, 1_000_000, "", ""),
    ("with random-dictator", 100, 10, 300_000, "leftmost]", "leftmost, random-dictator]"),
    ("33 sites", 100, 33, 200_000, "", ""),
    ("100 sites", 100, 100, 100_000, "", ""),
    ("10 agents and 100 sites", 10, 100, 100_000, "", ""),
    ("top-3 alone", 100, 10, 200_000, "scenarios:", "objectives: [top-3]\nscenarios:"),
    ("normal positions", 100, 10, 300_000, "uniform", "normal"),
    ("samples.csv", 100, 10, 50_000, "scenarios:", "output: {samples: true}\nscenarios:"),
]
NO_SLOWER = 0.95
ANYWHERE = "facilities: 1\nplacement: anywhere\nvariants: [max]"
OTHER_MODELS = [  # the script, its keys, mechanism and sites, facbench's samples, and the target
    (other_numba.one, ANYWHERE, "median", 0, 2_000_000, 6),
    (other_numba.four, "facilities: 4\nplacement: anywhere\nvariants: [min]", "percentile", 0,
     100_000, 5),
    (other_numba.plane, f"space: plane\n{ANYWHERE}", "median", 0, 200_000, 4),
    (other_numba.sites, "space: plane\nfacilities: 3\nvariants: [min]", "percentile", 20,
     20_000, 5),
]
DOZEN_RULES = [
    "conditional-median", "wide-median", "zhao-median", "zhao-leftmost", "majority-median",
    "median", "leftmost", "two-extremes", "conditional-quantile:threshold=70/99",
    "conditional-quantile:quantile=0.3", "conditional-quantile:threshold=2",
    "conditional-quantile:threshold=1/2,quantile=2/3",
]
COIN = str(ROOT / "experiments" / "8-open-problems" / "coin-median.yaml")
SOCIAL = ["--variant", "max", "--objective", "social"]
PROOFS = [  # the row's name, the options of its proofs, and the target
    ("a dozen rules, four measures", [["-m", rule] for rule in DOZEN_RULES], 3),
    ("conditional-median, 12 agents", [["-m", "conditional-median", "--agents", "12"]], 5),
    ("the lottery of ratio 6", [["-m", COIN, *SOCIAL]], 5),
]
WORST = ["worst", "-m", "conditional-median", *SOCIAL]
WORST_CASES = [(5, 7.0), (601, 10.9)]  # agents, and the ratio that is known to be reached
SEEDS = 5
IDENTICAL = """
samples: {samples}
facilities: {facilities}
placement: {placement}
variants: [{variant}]
mechanisms: [percentile]
scenarios:
  - agents: {{count: {agents}, positions: uniform, approvals: {{both: 1}}}}
"""
SITES = "    candidates: {{count: {sites}, positions: uniform}}\n"
WEIGHED_MODELS = [  # the row's name, its keys, and whether it has sites
    ("usual", "", True),
    ("two on sites, min", "variants: [min]", True),
    ("1 anywhere", "facilities: 1\nplacement: anywhere\nvariants: [max]", False),
    ("4 anywhere, min", "facilities: 4\nplacement: anywhere\nvariants: [min]", False),
    ("4 on sites, min", "facilities: 4\nvariants: [min]", True),
]
IDENTICAL_MODELS = [  # facilities, placement, sites, variant
    (1, "anywhere", 0, "max"),
    (2, "anywhere", 0, "min"),
    (4, "anywhere", 0, "min"),
    (4, "distinct", 100, "min"),
    (4, "shared", 1000, "min"),
    (4, "distinct", 1000, "max"),
    (4, "distinct", 100, "sum"),
]
SPACES = [  # the row's name, its keys, and its number of sites
    ("plane, 1 anywhere", "space: plane\nfacilities: 1\nplacement: anywhere\nvariants: [max]", 0),
    ("circle, 1 anywhere", "space: circle\nfacilities: 1\nplacement: anywhere\nvariants: [max]", 0),
    ("plane, 3 on 20 sites, min", "space: plane\nfacilities: 3\nvariants: [min]", 20),
    ("globe, 3 on 30 sites, min", "space: globe\nfacilities: 3\nvariants: [min]", 30),
    ("plane, 5 on 30 sites, max and sum", "space: plane\nfacilities: 5", 30),
    ("graph, 4 on 30 nodes, min", "space: {graph: ladder.csv}\nfacilities: 4\nvariants: [min]", 30),
]


def least_times(*jobs: tuple[Work, int], repeats: int = REPEATS) -> list[float]:
    """For each work and its number of items, microseconds an item."""
    least = [float("inf")] * len(jobs)
    for _ in range(repeats):
        for place, (work, items) in enumerate(jobs):
            start = time.perf_counter()
            work()
            least[place] = min(least[place], 1e6 * (time.perf_counter() - start) / items)
    return least


def process(command: list[str], cpu: str = "", worst_status: int = 0) -> Work:
    def work() -> None:
        environment = {**os.environ, "FACBENCH_CPU": cpu}
        done = subprocess.run(command, check=False, env=environment, capture_output=True, text=True)
        if not 0 <= done.returncode <= worst_status:
            sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")

    return work


def one_by_one(commands: list[list[str]]) -> Work:
    """A finding, such as a lie, is no failure."""
    return lambda: [process(command, worst_status=1)() for command in commands]


def peak_megabytes(command: list[str]) -> float:
    """By GNU time, since a child of this process would start from Python's own peak."""
    timed = ["time", "--format", "%M", *command]
    return int(subprocess.run(timed, check=True, capture_output=True).stderr.split()[-1]) / 1024


def best_nash_welfare(instance: fb.Instance) -> float:
    best = 0.0
    for f1, f2 in itertools.permutations(instance.sites, 2):
        costs = [abs(x - f1) for x in instance.f1] + [abs(x - f2) for x in instance.f2]
        costs += [max(abs(x - f1), abs(x - f2)) for x in instance.both]
        best = max(best, math.exp(sum(math.log(1 - cost) for cost in costs) / len(costs)))
    return best


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def judged(gain: float | None, target: float) -> str:
    return "" if gain is None else f"{gain:.2f} times as fast ({target}: {verdict(gain >= target)})"


def ratio_found(command: list[str]) -> float:
    printed = subprocess.run([*command, "--format", "csv"], check=True, capture_output=True).stdout
    return float(next(csv.DictReader(printed.decode().splitlines()))["ratio"])


class Bench:
    def __init__(self, build: Path, scratch: Path, scale: float, earlier: str | None) -> None:
        self.facbench = str(build / "src" / "facbench")
        self.draw_only = str(build / "tests" / "draw-only")
        self.plugins = build / "tests"
        self.scratch = scratch
        self.out = scratch / "out"
        self.scale = scale
        self.earlier = earlier
        self.cpu = "avx2" if self.can_run("avx2") else "portable"

    def scaled(self, samples: int) -> int:
        return max(2, round(samples * self.scale))

    def config(self, agents: int, sites: int, samples: int) -> str:
        path = self.scratch / f"{agents}-{sites}-{samples}.yaml"
        path.write_text(WORKLOAD.format(agents=agents, sites=sites, samples=samples))
        return str(path)

    def command(self, config: str, *options: str) -> list[str]:
        # A folder for each config, since replacing another one's result gives a notice.
        self.out = Path(config).with_suffix(".out")
        usual = ["--no-render", "--quiet", "--out", str(self.out), "--threads", "1"]
        return [self.facbench, "run", config, *usual, *options]

    def job(
        self, agents: int, sites: int, samples: int, threads: int = 1, cpu: str = ""
    ) -> tuple[Work, int]:
        config = self.config(agents, sites, self.scaled(samples))
        command = self.command(config, "--threads", str(threads))
        return process(command, cpu or self.cpu), self.scaled(samples)

    def script_job(
        self, sample: Sampler, agents: int, sites: int, samples: int
    ) -> tuple[Work, int]:
        """First holds the script's means against those of the last facbench run."""
        samples = self.scaled(samples)
        ratios = sample(agents, sites, samples)
        with open(self.out / "summary.csv", encoding="utf-8") as file:
            for column, row in zip(ratios.T, csv.DictReader(file)):
                error = float(row["sd"]) * (1 / samples + 1 / int(row["samples"])) ** 0.5
                if samples >= 50 and abs(column.mean() - float(row["mean"])) > 5 * error + 1e-12:
                    sys.exit(f"{sample.__module__} gives the mean {column.mean()}, not {row}")
        return lambda: np.quantile(sample(agents, sites, samples), [0.5, 0.9, 0.99], 0), samples

    def against_scripts(self) -> None:
        print("| agents x sites | facbench | drawing alone | Numba | NumPy | speed-up | target |")
        print("|---|--:|--:|--:|--:|--:|---|")
        for agents, sites, own, numba, numpy, target in [
            (100, 10, 1_000_000, 100_000, 5000, 10),
            (10, 5, 2_500_000, 250_000, 100_000, 12),
            (10_000, 100, 10_000, 50, 2, 150),
        ]:
            run, samples = self.job(agents, sites, own)
            run()
            drawing = process([self.draw_only, self.config(agents, sites, samples)], self.cpu)
            ours, floor, compiled, batched = least_times(
                (run, samples),
                (drawing, samples),
                self.script_job(with_numba.sample_ratios, agents, sites, numba),
                self.script_job(with_numpy.sample_ratios, agents, sites, numpy),
            )
            print(
                f"| {agents:,} x {sites} | {ours:,.2f} | {floor:,.2f} | {compiled:,.2f} "
                f"| {batched:,.1f} | {compiled / ours:.1f} "
                f"| {target}: {verdict(compiled / ours >= target)} |"
            )

    def other_models(self) -> None:
        print("| 100 agents | facbench | Numba | speed-up | target |")
        print("|---|--:|--:|--:|---|")
        for script, keys, mechanism, sites, samples, target in OTHER_MODELS:
            path = self.scratch / f"{script.__name__}.yaml"
            text = WORKLOAD.format(agents=100, sites=sites, samples=self.scaled(samples))
            path.write_text(keys + (text if sites else text[:text.index("    candidates")]))
            run = process(self.command(str(path), "-m", mechanism), self.cpu)
            run()
            ours, compiled = least_times(
                (run, self.scaled(samples)),
                self.script_job(other_numba.sampler(script), 100, sites, samples // target),
            )
            print(
                f"| {script.__name__} | {ours:.2f} | {compiled:.2f} | {compiled / ours:.1f} "
                f"| {target}: {verdict(compiled / ours >= target)} |"
            )

    def proofs(self) -> None:
        print("| prove, on one thread | seconds | against --earlier |")
        print("|---|--:|---|")
        for name, proofs, target in PROOFS if self.scale >= 1 else PROOFS[:1]:
            times = least_times(*(
                (one_by_one([[program, "prove", *options, "--threads", "1"] for options in proofs]),
                 10**6) for program in filter(None, (self.facbench, self.earlier))
            ), repeats=1)
            gain = times[-1] / times[0] if self.earlier else None
            print(f"| {name} | {times[0]:.2f} | {judged(gain, target)} |")

    def certificates(self) -> None:
        out = self.scratch / "proof"
        prove = [self.facbench, "prove", "-m", "wide-median", *SOCIAL, "--out", str(out)]
        plain, certified, checked = least_times(*(
            (process(command), 10**6) for command in
            (prove, [*prove, "--certify"], [self.facbench, "verify", str(out / "max-social.json")])
        ))
        size = (out / "max-social.json").stat().st_size / 1e6
        print(f"wide-median's social cost: {plain:.2f} s, and {certified:.2f} s with certificates")
        print(f"  {certified / plain:.1f} times as long (3: {verdict(certified <= 3 * plain)})")
        print(f"  {size:.2f} MB, checked in {checked:.2f} s (5, 5: "
              f"{verdict(max(size, checked) < 5)})")

    def figures(self) -> None:
        self.out = self.scratch / "uniform"
        config = str(ROOT / "configs" / "uniform.yaml")
        command = [self.facbench, "run", config, "--threads", "2", "--out", str(self.out)]
        seconds, gain = self.time_beside_earlier(command, 10**6)
        print(f"configs/uniform.yaml with figures, two threads: {seconds:.2f} s", judged(gain, 1.5))

    def time_beside_earlier(self, command: list[str], items: int) -> tuple[float, float | None]:
        """The time, and how many times as fast as the earlier program that is."""
        commands = [command]
        if self.earlier:
            out = str(self.out)
            renamed = (word + ".earlier" if word == out else word for word in command[1:])
            commands.append([self.earlier, *renamed])
        times = least_times(*((process(each, self.cpu), items) for each in commands))
        return times[0], times[-1] / times[0] if self.earlier else None

    def neighbours(self) -> None:
        print("| workload | time | against the reference | against --earlier |")
        print("|---|--:|--:|---|")
        reference = 0.0
        for number, (name, agents, sites, samples, old, new) in enumerate(NEIGHBOURS):
            path = self.scratch / f"neighbour-{number}.yaml"
            text = WORKLOAD.format(agents=agents, sites=sites, samples=self.scaled(samples))
            path.write_text(text.replace(old, new))
            now, gain = self.time_beside_earlier(self.command(str(path)), self.scaled(samples))
            reference = reference or now
            print(f"| {name} | {now:.2f} | {now / reference:.1f} | {judged(gain, NO_SLOWER)} |")

    def rules(self) -> None:
        print("| rule | agents | as a rule | as a plug-in | ratio |")
        print("|---|--:|--:|--:|---|")
        for rule, plugin, facilities, approvals in [
            ("crowded-side", "crowded", 2, "{f1: 1, f2: 1}"),
            (str(EXAMPLES / "phantom.yaml"), "phantom", 1, "{both: 1}"),
        ]:
            for agents in (5, 100):
                samples = self.scaled(500_000)
                path = self.scratch / f"{plugin}-{agents}.yaml"
                text = WORKLOAD.format(agents=agents, sites=10, samples=samples)
                text = text.replace("uniform", f"uniform, approvals: {approvals}", 1)
                path.write_text(f"facilities: {facilities}{text}")
                own, coded = least_times(*(
                    (process(self.command(str(path), "-m", mechanism), self.cpu), samples)
                    for mechanism in (rule, f"plugin:path={self.plugins / plugin}.so")
                ))
                print(
                    f"| {plugin} | {agents} | {own:.2f} | {coded:.2f} "
                    f"| {own / coded:.2f} (2: {verdict(own <= 2 * coded)}) |"
                )

    def weights(self) -> None:
        print("| model | agents | without weights | with weights | ratio |")
        print("|---|--:|--:|--:|---|")
        for name, head, has_sites in WEIGHED_MODELS:
            for agents in (100, 100_000):
                samples = self.scaled(20_000_000 // agents)
                jobs: list[tuple[Work, int]] = []
                for weights in ("", ", weights: {distribution: uniform, min: 1, max: 9}"):
                    path = self.scratch / f"weights-{len(jobs)}.yaml"
                    text = WORKLOAD.format(agents=f"{agents}{weights}", sites=10, samples=samples)
                    text = text if has_sites else text[:text.index("    candidates")]
                    path.write_text(head + text)
                    chosen = ["-m", "percentile"] if head else []
                    jobs.append((process(self.command(str(path), *chosen), self.cpu), samples))
                plain, weighed = least_times(*jobs)
                print(
                    f"| {name} | {agents} | {plain:.1f} | {weighed:.1f} "
                    f"| {weighed / plain:.2f} (2: {verdict(weighed <= 2 * plain)}) |"
                )

    def own_objective(self) -> None:
        samples, loops = self.scaled(2000), 10
        path = Path(self.config(100, 10, samples))
        own = "variants: [max]\nobjectives: [{name: nash, maximise: geomean(1 - cost)}]"
        path.write_text(own + path.read_text())
        instances = [fb.sample(path, index) for index in range(loops)]
        built, looped = least_times(
            (process(self.command(str(path), "-m", "conditional-median"), self.cpu), samples),
            (lambda: list(map(best_nash_welfare, instances)), loops),
        )
        print(f"Nash welfare at 100 x 10: {built:.0f} us as a formula, {looped:.0f} in Python")
        print(f"  {looped / built:.1f} times as fast (10: {verdict(looped >= 10 * built)})")

    def worst(self) -> None:
        effort = ["--effort", str(self.scale)] if self.scale < 1 else []
        print("| worst | seconds | least ratio of five seeds | against --earlier |")
        print("|---|--:|---|---|")
        for agents, known in WORST_CASES:
            command = [self.facbench, *WORST, "--agents", str(agents), *effort]
            seconds, gain = self.time_beside_earlier([*command, "--threads", "1"], 10**6)
            found = min(ratio_found([*command, "--seed", str(seed + 1)]) for seed in range(SEEDS))
            print(
                f"| {agents} agents | {seconds:.2f} "
                f"| {found:.4f} ({known:g}: {verdict(found >= 0.999 * known)}) "
                f"| {judged(gain, 2)} |"
            )

    def growth_of(self, name: str, agents_in_all: int, change: Callable[[str], str]) -> None:
        sizes = [10**power for power in range(2, 7) if 10**power <= max(1000, self.scaled(10**6))]
        jobs = []
        for agents in sizes:
            samples = max(1, self.scaled(agents_in_all) // agents)
            path = self.scratch / f"growth-{agents_in_all}-{agents}.yaml"
            text = WORKLOAD.format(agents=agents, sites=agents // 10, samples=samples)
            path.write_text(change(text))
            jobs.append((process(self.command(str(path)), self.cpu), samples))
        times = least_times(*jobs)
        for agents, now, before in zip(sizes, times, [0.0, *times]):
            print(f"{name}, {agents:,} x {agents // 10:,}: {now:,.1f} us")
            if before:
                print(f"  {now / before:.1f} times the last (20: {verdict(now <= 20 * before)})")

    def growth(self) -> None:
        self.growth_of("the reference", 5 * 10**7, lambda text: text)
        self.growth_of(
            "top-10% under a lottery",
            2 * 10**6,
            lambda text: text.replace("leftmost]", "leftmost, random-dictator]")
            + "objectives: [top-10%]\n",
        )

    def growth_of_identical(self) -> None:
        counts = [10**power for power in range(2, 7)]
        print("| model |", " | ".join(f"{count:,}" for count in counts), "| steepest step |")
        print("|---|" + "--:|" * (len(counts) + 1))
        for facilities, placement, sites, variant in IDENTICAL_MODELS:
            jobs = []
            for agents in counts:
                samples = self.scaled(10**6 // (agents + 10 * sites))
                path = self.scratch / f"{facilities}-{placement}-{sites}-{variant}-{agents}.yaml"
                path.write_text(
                    (IDENTICAL + (SITES if sites else "")).format(
                        samples=samples, facilities=facilities, placement=placement,
                        variant=variant, agents=agents, sites=sites,
                    )
                )
                jobs.append((process(self.command(str(path)), self.cpu), samples))
            times = least_times(*jobs)
            step = max(now / before for before, now in zip(times, times[1:]))
            where = f"on {sites:,} {placement} sites" if sites else placement
            cells = " | ".join(f"{microseconds:,.0f}" for microseconds in times)
            print(
                f"| {facilities} {where}, {variant} | {cells} "
                f"| {step:.1f} (15: {verdict(step <= 15)}) |"
            )

    def growth_in_spaces(self) -> None:
        counts = [count for count in (100, 1000, 10_000, 100_000) if count <= self.scaled(10**5)]
        rungs = (f"{i},{i + step},{1 + i * step % 7}\n" for i in range(200) for step in (1, 2))
        (self.scratch / "ladder.csv").write_text("".join(rungs))
        print("| model |", " | ".join(f"{count:,}" for count in counts), "| steepest step | MB |")
        print("|---|" + "--:|" * (len(counts) + 2))
        for number, (name, keys, sites) in enumerate(SPACES):
            mechanism = "percentile" if "plane" in keys or "globe" in keys else "optimal"
            commands, jobs = [], []
            for agents in counts:
                samples = self.scaled(300_000 // agents)
                path = self.scratch / f"space-{number}-{agents}.yaml"
                text = WORKLOAD.format(agents=agents, sites=sites, samples=samples)
                path.write_text(keys + (text if sites else text[:text.index("    candidates")]))
                commands.append(self.command(str(path), "-m", mechanism))
                jobs.append((process(commands[-1], self.cpu), samples))
            times = least_times(*jobs)
            step = max((now / before for before, now in zip(times, times[1:])), default=1)
            cells = " | ".join(f"{microseconds:,.0f}" for microseconds in times)
            memory = ", ".join(f"{peak_megabytes(command):.0f}" for command in commands[-2:])
            print(f"| {name} | {cells} | {step:.1f} (15: {verdict(step <= 15)}) | {memory} |")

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

    def python_function(self) -> None:
        samples = self.scaled(20_000)
        config = self.config(100, 10, samples)
        function = runpy.run_path(str(EXAMPLES / "function.py"))["mine"]
        program = f'command:run="{sys.executable}" "{EXAMPLES / "mine.py"}"'
        called, piped = least_times(
            (lambda: fb.run(config, function, progress=False), samples),
            (process(self.command(config, "-m", program)), samples),
        )
        print(f"Conditional-Median in Python: {called:.1f} us as a function, {piped:.1f} piped")
        print(f"  {piped / called:.1f} times as fast (4: {verdict(piped >= 4 * called)})")

    def memory(self) -> None:
        for samples in (self.scaled(10**6), self.scaled(10**7)):
            megabytes = peak_megabytes(self.command(self.config(100, 10, samples)))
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


PARTS = [
    Bench.against_scripts,
    Bench.other_models,
    Bench.proofs,
    Bench.certificates,
    Bench.figures,
    Bench.neighbours,
    Bench.rules,
    Bench.weights,
    Bench.own_objective,
    Bench.worst,
    Bench.growth,
    Bench.growth_of_identical,
    Bench.growth_in_spaces,
    Bench.threads_and_paths,
    Bench.python_function,
    Bench.memory,
    Bench.reading,
    Bench.merging,
]


def main() -> None:
    parts = {part.__name__: part for part in PARTS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--scale", type=float, default=1, help="of every sample count")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="these parts")
    parser.add_argument("--earlier", metavar="PROGRAM", help="another facbench, to time in turns")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build, Path(scratch), options.scale, options.earlier)
        if options.scale < 1:
            print("In runs this short, start-up weighs too much for the targets to apply.\n")
        print(f"Microseconds an instance, on one thread and the {bench.cpu} path:\n")
        for name in options.only:
            parts[name](bench)
            print(flush=True)


if __name__ == "__main__":
    main()
