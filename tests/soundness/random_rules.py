"""Holds `prove` against `worst` and `audit`, which share none of its reasoning, on random rules.

From tests/: python3 -m soundness.random_rules FIRST_SEED COUNT [SECONDS_A_PROOF]
"""
import math
import random
import sys
import tempfile
import time
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from harness import FACBENCH, facbench, parse_csv, write

NAMED = ["only_f1", "only_f2", "both", "only_f1 + both", "only_f2 + both", "only_f1 + only_f2"]
RANKED = [name.replace("f1", "major").replace("f2", "minor") for name in NAMED]
COMPARISONS = ["<", "<=", "==", "!=", ">=", ">"]
OUT_OF_TIME = "out of time"
CHANCES = [["1/2", "1/2"], ["1/3", "2/3"], ["1/4", "3/4"]]


def random_quantile(dice, members):
    if dice.random() < 0.6:
        return f"{dice.choice(['median', 'median', 'leftmost', 'rightmost'])}({members})"
    return f"quantile({members}, {dice.choice(['1/3', '2/3', '1/4', '0.7', '2/5'])})"


def random_point(dice, quantiles):
    if len(quantiles) == 1 or dice.random() < 0.75:
        return dice.choice(quantiles)
    left, right = dice.sample(quantiles, 2)
    weight = dice.randint(1, 3)
    return f"({weight} * {left} + {right}) / {weight + 1}"


def random_test(dice, sets):
    left, right = dice.choice(sets), dice.choice(sets)
    other = dice.choice(
        [
            str(dice.randint(1, 4)),
            f"size({right})",
            f"{dice.choice(['2', '1/2', '3/2'])} * size({right})",
            f"size({right}) {dice.choice('+-')} {dice.randint(1, 3)}",
        ]
    )
    return f"size({left}) {dice.choice(COMPARISONS)} {other}"


def random_case(dice, facilities, sets, is_last, is_sensible):
    """A case follows at most three quantiles, and tests that its first set has members.

    In a sensible one a facility follows those who approve it. Few others have a finite ratio.
    """
    never_empty = [name for name in sets if name in ("everyone", "only_major + both")]
    order = dice.sample(facilities, len(facilities))
    followed = [dice.choice(never_empty if is_last else sets), dice.choice(sets)]
    if is_sensible:
        order = ["major", "minor"] if is_last else order
        followed = [f"only_{name} + both" for name in order]
    first = [random_quantile(dice, followed[0]) for _ in range(dice.choice([1, 1, 1, 2]))]
    later = [*([] if is_sensible else first[:1]), random_quantile(dice, followed[1])]

    def steps():
        points = [random_point(dice, first), random_point(dice, later)]
        return "[" + ", ".join(f'"{name} near {at}"' for name, at in zip(order, points)) + "]"

    action = f"place: {steps()}"
    if dice.random() < 0.15:
        draws = [f"{{chance: {chance}, place: {steps()}}}" for chance in dice.choice(CHANCES)]
        action = f"lottery: [{', '.join(draws)}]"
    if is_last:
        return f"  - {action}\n"
    tests = [random_test(dice, sets) for _ in range(dice.choice([1, 1, 2]))]
    tests += [] if followed[0] in never_empty else [f"size({followed[0]}) > 0"]
    return f"  - if: {' and '.join(tests)}\n    {action}\n"


def random_rule(dice, facility_count):
    facilities, sets = ["f1"], []
    if facility_count == 2:
        facilities = dice.choice([["f1", "f2"], ["major", "minor"]])
        sets = dice.choice([NAMED, RANKED, NAMED + RANKED])
    is_sensible = facility_count == 2 and dice.random() < 0.6
    count = dice.choice([1, 2, 2, 3])
    return "name: random\ncases:\n" + "".join(
        random_case(dice, facilities, [*sets, "everyone"], i == count - 1, is_sensible)
        for i in range(count)
    )


def ratio(text):
    return math.inf if text == "inf" else Fraction(text)


def is_tight(row):
    if row["upper"] == "inf":
        return ratio(row["lower"]) > 1000
    return ratio(row["lower"]) >= ratio(row["upper"]) * Fraction(999, 1000)


@dataclass
class Trial:
    seed: int
    options: list
    row: dict = field(default_factory=dict)  # empty if `prove` failed
    seconds: float = 0
    error: str = ""
    violations: list = field(default_factory=list)


def attack(trial, dice, setting, objective, agents):
    """Searches for what the trial's row says cannot exist."""
    upper = ratio(trial.row["upper"])
    if ratio(trial.row["lower"]) > upper:
        trial.violations.append("the witness is above the bound")
    sizes = [agents] if agents else [dice.randint(2, 6), dice.randint(7, 40)]
    for size in sizes if upper < math.inf else []:
        counted = f"top-{dice.randint(1, size)}" if objective == "top-any" else objective
        if objective == "top-any" and "anywhere" in setting:  # `worst` lacks some top-K there
            counted = dice.choice(["social", "max"])
        search = ["--agents", size, "--objective", counted, "--effort", 0.01, "--format", "csv"]
        found = parse_csv(facbench("worst", *setting, *search).stdout)[0]
        if ratio(found["fraction"]) > upper:
            trial.violations.append(f"worst finds {found['fraction']} for {counted}, n = {size}")
    if trial.row["truthful"] == "yes":
        fixed = ["--agents", agents] if agents else []
        done = facbench("audit", *setting, *fixed, "--effort", 0.02, status=None)
        if done.returncode != 0:
            trial.violations.append(done.stdout + done.stderr)


def try_seed(seed, folder, patience=600):
    dice = random.Random(seed)
    facilities = dice.choice([1, 2, 2])
    path = write(Path(folder) / f"rule-{seed}.yaml", random_rule(dice, facilities))
    placement = dice.choice(["distinct", "distinct", "shared", "anywhere"])
    variant = dice.choice(["max", "max", "sum", "sum", "min"])
    objective = dice.choice(["social", "social", "max", "max", "top-any"])
    agents = dice.choice([0, 0, dice.randint(2, 5)])
    setting = ["-m", path, "--facilities", facilities, "--placement", placement]
    setting += ["--variant", variant, "--threads", 1]
    if facilities == 2 and dice.random() < 0.3:
        left_out = dice.choice([["f1", "f2"], ["f1", "f2"], ["f2"], ["both"]])
        setting += [word for name in left_out for word in ("--without", name)]
    fixed = ["--agents", agents] if agents else []
    trial = Trial(seed, [*setting, "--objective", objective, *fixed])
    start = time.monotonic()
    command = [FACBENCH, "prove", *trial.options, "--format", "csv"]
    done = facbench(patience, *command, program="timeout", status=None)
    trial.seconds = time.monotonic() - start
    if done.returncode not in (0, 1):
        trial.error = OUT_OF_TIME if done.returncode == 124 else done.stderr or "it crashed"
        return trial
    (trial.row,) = parse_csv(done.stdout)
    attack(trial, dice, setting, objective, agents)
    return trial


def main(first, count, patience=600):
    folder = tempfile.mkdtemp(prefix="random-rules-")
    trials = []
    for seed in range(first, first + count):
        trial = try_seed(seed, folder, patience)
        trials.append(trial)
        verdict = trial.error or "{lower} to {upper}, truthful: {truthful}".format(**trial.row)
        gap = " GAP" if trial.row and not is_tight(trial.row) else ""
        print(f"{trial.seconds:.1f} s", *trial.options, "=>", verdict + gap, flush=True)
        for violation in trial.violations:
            print("VIOLATION:", violation, flush=True)
    rows = [trial.row for trial in trials if trial.row]
    violations = sum(len(trial.violations) for trial in trials)
    late = sum(trial.error == OUT_OF_TIME for trial in trials)
    errors = count - len(rows) - late
    print(f"{count} rules: {violations} violations, {errors} errors, {late} {OUT_OF_TIME}")
    print(sum(row["upper"] != "inf" for row in rows), "finite bounds")
    print(sum(not is_tight(row) for row in rows), "gaps")
    for answer in ("yes", "no", "unknown"):
        print(sum(row["truthful"] == answer for row in rows), "truthful:", answer)
    return 1 if violations or errors else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
