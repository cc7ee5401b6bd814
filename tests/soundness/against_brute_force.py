"""Holds `eval`, both methods of `prove` and the checker against brute force, on random rules.

From tests/: python3 -m soundness.against_brute_force FIRST_SEED COUNT [SECONDS_A_PROOF]
"""
import json
import math
import random
import sys
import tempfile
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import yaml

from certificates import statement_of, try_to_certify
from harness import FACBENCH, facbench, parse_csv, rows, write
from soundness.random_rules import is_tight, ratio
from soundness.wide_rules import Grammar, State, cost, some_layouts, value

GRID = [Fraction(i, 2) for i in range(-2, 11)]
TOO_LARGE = ["too many sites", "more than 4", "larger than the limit"]


class Trial:
    def __init__(self, seed, folder, patience=120):
        """From seed 1000 on, odd ones have obnoxious facilities, and most others a prediction."""
        self.dice = dice = random.Random(seed)
        self.folder, self.patience = Path(folder), patience
        self.facilities = dice.choice([1, 2])
        self.placement = dice.choice(["distinct", "distinct", "shared", "anywhere"])
        self.domain = (GRID[0], GRID[-1]) if dice.random() < 0.4 else None
        self.variant = dice.choice(["max", "sum", "min"])
        self.objective = dice.choice(["social", "max", "top-2"])
        self.agents = dice.choice([2, 3, 3])
        is_sensible = dice.random() < 0.7
        has_classes = self.facilities == 2 and dice.random() < (0.5 if is_sensible else 1)
        self.classes = ["f1", "f2", "both"] if has_classes else ["both"]
        self.counts = dice.random() < 0.4
        self.is_obnoxious = seed >= 1000 and seed % 2 == 1
        self.error = dice.choice([None, "any", "0", "0", "1/2"]) if seed >= 1000 else None
        if self.is_obnoxious:
            self.objective, self.domain = dice.choice(["social", "min"]), (GRID[0], GRID[-1])
        if self.facilities == 2 and self.placement == "anywhere" and seed >= 1000:
            self.placement = "shared"  # where brute force finds the very optimum
        has_sites = self.placement != "anywhere"
        grammar = Grammar(dice, self.facilities, has_sites, bool(self.domain), self.counts,
                          is_sensible, bool(self.error), self.is_obnoxious)
        text, self.follow = grammar.rule()
        self.rule = write(self.folder / f"rule-{seed}.yaml", text)
        self.violations, self.rows = [], []

    def instance(self, agents, sites=None):
        grid = self.dice.sample(GRID, self.dice.choice([3, 5, len(GRID)]))
        sites = 0 if self.placement == "anywhere" else sites or self.dice.randint(2, 5)
        people = [(self.dice.choice(grid), self.dice.choice(self.classes)) for _ in range(agents)]
        state = State(people, sorted(self.dice.choices(grid, k=sites)), self.placement, self.domain)
        if self.error == "any":
            state.prediction = self.dice.choices(GRID, k=self.facilities)
        elif self.error:
            best, layout = self.optimum(state)
            reach = Fraction(self.error) * best / min(self.counted(state), agents)
            low, high = self.domain or (-math.inf, math.inf)
            points = [x + self.dice.choice([-1, 0, 1]) * reach for x in layout]
            state.prediction = [min(max(x, low), high) for x in points]
        return state

    def counted(self, state):
        return {"social": len(state.agents), "top-2": 2}.get(self.objective, 1)

    def value(self, state, layout):
        if self.objective == "min":
            return min(cost(agent, layout, self.variant) for agent in state.agents)
        return value(state.agents, layout, self.variant, self.counted(state))

    def optimum(self, state):
        layouts = list(some_layouts(state, self.facilities))
        layouts += [(end,) for end in self.domain] if self.is_obnoxious and not state.sites else []
        return (max if self.is_obnoxious else min)((self.value(state, at), at) for at in layouts)

    def check_outcome(self, state):
        state.prediction = [Fraction(round(8 * x), 8) for x in state.prediction]
        keys = {"facilities": self.facilities, "placement": self.placement, "domain": self.domain,
                "candidates": state.sites or None, "prediction": state.prediction or None,
                "agents": [{"position": x, "approves": c} for x, c in state.agents]}
        path = write(self.folder / "instance.json", json.dumps(keys, default=float))
        done = facbench("eval", path, "-m", self.rule, "--format", "outcomes")
        found, wanted = Counter(), Counter()
        for row in parse_csv(done.stdout):
            layout = tuple(float(row[f"f{i + 1}"]) for i in range(self.facilities))
            found[layout] += float(row["chance"])
        for chance, layout in self.follow(state):
            wanted[tuple(map(float, layout))] += chance
        if any(abs(found[key] - wanted[key]) > 1e-9 for key in {*found, *wanted}):
            self.violations.append(f"eval gives {found} for {keys}, and not {wanted}")

    def ratio_of(self, state):
        expected = sum(p * self.value(state, at) for p, at in self.follow(state))
        values = expected, self.optimum(state)[0]
        high, low = reversed(values) if self.is_obnoxious else values
        return high / low if low else math.inf if high else 1

    def pays(self, state, reports):
        """Whether all gain who report something else. `reports` go with the agents."""
        outcomes = self.follow(state), self.follow(replace(state, agents=reports))
        liars = [agent for agent, report in zip(state.agents, reports) if agent != report]
        paid = [[sum(p * cost(liar, at, self.variant) for p, at in one) for one in outcomes]
                for liar in liars]
        sign = -1 if self.is_obnoxious else 1
        return bool(liars) and all(sign * lying < sign * honest for honest, lying in paid)

    def check_shown_lie(self, path):
        keys = yaml.safe_load(path.read_text())

        def agent(entry):
            return Fraction(str(entry["position"])), entry.get("approves", "both")

        entries = [entry for entry in keys["agents"] for _ in range(entry.get("count", 1))]
        sites = [Fraction(str(x)) for x in keys.get("candidates", [])]
        state = State([agent(entry) for entry in entries], sites, self.placement, self.domain)
        state.prediction = [Fraction(str(x)) for x in keys.get("prediction", [])]
        if not self.pays(state, [agent(entry.get("reports", entry)) for entry in entries]):
            self.violations.append(f"the lie that is shown does not pay: {keys}")

    def attack(self, row, agents=None, sites=None, lie="position", coalition=1):
        for _ in range(150):
            state = self.instance(agents or self.dice.randint(1, 6), sites)
            if self.ratio_of(state) > ratio(row["upper"]):
                self.violations.append(f"{state} is above {row['upper']}")
                return
            for _ in range(8 if row["truthful"] == "yes" else 0):
                reports = list(state.agents)
                for i in range(self.dice.randint(1, min(coalition, len(reports)))):
                    x = reports[i][0] if lie == "approval" else self.dice.choice(GRID)
                    c = reports[i][1] if lie == "position" else self.dice.choice(self.classes)
                    reports[i] = x, c
                if self.pays(state, reports):
                    self.violations.append(f"in {state} the reports {reports} pay")
                    return

    def prove(self, *method, **scope):
        """The row, after brute force has had its try. None if it is too large or takes too long."""
        options = ["--facilities", self.facilities, "--placement", self.placement, *method]
        options += ["--variant", self.variant, "--objective", self.objective, "--threads", 1]
        options += ["--domain={},{}".format(*self.domain)] if self.domain else []
        options += ["--obnoxious"] if self.is_obnoxious else []
        options += ["--prediction", self.error] if self.error else []
        options += ["--without", "f1,f2"] if len(self.classes) < self.facilities else []
        options += [word for key, given in scope.items() for word in (f"--{key}", given)]
        out = Path(tempfile.mkdtemp(dir=self.folder))
        command = [FACBENCH, "prove", "-m", self.rule, *options, "--format", "csv", "--out", out]
        command.append("--certify")
        done = facbench(self.patience, *command, program="timeout", status=None)
        is_too_large = any(words in done.stderr for words in TOO_LARGE)
        if done.returncode == 124 or is_too_large:
            return None
        if done.returncode not in (0, 1):
            self.violations.append(f"{options}: {done.stderr}")
            return None
        (row,) = parse_csv(done.stdout)
        self.rows.append(row)
        self.attack(row, **scope)
        if row["truthful"] == "no":
            self.check_shown_lie(out / f"{self.variant}-lie.yaml")
        self.check_checker(out, row)
        return row

    def check_checker(self, out, row):
        """What the witness or the lie refutes must leave one of the checker's questions open."""
        for path in sorted(out.glob("*.json"))[:1]:
            model = statement_of(path, "ratio", "objective", "truthful", "lie", "coalition")
            lower = min(ratio(row["lower"]), 1000) * Fraction(999999, 1000000)
            false = [{"objective": self.objective, "ratio": str(lower)}] if lower >= 1 else []
            if row["truthful"] == "no":
                (proved,) = rows(out / "proof.csv")
                false += [{"truthful": True, "lie": proved["lie"], "method": "written-out",
                           "coalition": int(proved["coalition"])}] if "agents" in model else []
                false += [{"truthful": True}] if "agents" not in model else []
            for claim in false:
                if "finds a case that breaks it" not in try_to_certify({**model, **claim}).stderr:
                    self.violations.append(f"the checker has no case against {claim} of {path}")

    def check_agreement(self, reduced, whole, is_exact):
        """The reduction may be looser, but for the social and max cost of a fixed number."""
        if not reduced or not whole:
            return
        high, low = ratio(reduced["upper"]), ratio(whole["upper"])
        if high < low or (is_exact and high != low) or (
            reduced["truthful"] == "yes" and whole["truthful"] == "no"
        ):
            self.violations.append(f"the methods disagree: {reduced} and {whole}")

    def run(self):
        for _ in range(12):
            self.check_outcome(self.instance(self.dice.randint(1, 5)))
        whole = self.prove("--method", "written-out", agents=self.agents)
        if not self.counts and (self.error != "1/2" or self.objective in ("max", "min")):
            self.check_agreement(self.prove(), whole, False)
            reduced = self.prove("--method", "reduction", agents=self.agents)
            self.check_agreement(reduced, whole, self.objective != "top-2")
        lie = self.dice.choice(["position", "approval", "both"][:len(self.classes)])
        sites = {"sites": self.dice.randint(2, 3)} if self.placement != "anywhere" else {}
        self.prove(agents=self.agents, lie=lie, coalition=self.dice.randint(1, 2), **sites)
        return self


def main(first, count, patience=120):
    folder = tempfile.mkdtemp(prefix="wide-rules-")
    proofs, violations = [], 0
    for seed in range(first, first + count):
        trial = Trial(seed, folder, patience).run()
        proofs += trial.rows
        violations += len(trial.violations)
        print(trial.rule, *("{lower}..{upper} {truthful};".format(**row) for row in trial.rows))
        for violation in trial.violations:
            print("VIOLATION:", violation, flush=True)
    finite = sum(row["upper"] != "inf" for row in proofs)
    gaps = sum(not is_tight(row) for row in proofs)
    print(f"{count} rules, {len(proofs)} proofs: {violations} violations")
    print(f"{finite} finite bounds, {gaps} gaps")
    print("truthful:", dict(Counter(row["truthful"] for row in proofs)))
    return 1 if violations else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
