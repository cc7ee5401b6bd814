"""Mechanisms on a finite domain, from the definitions: the oracle of `design` and `verify`."""
import itertools
import math
from fractions import Fraction

CLASSES = ["f1", "f2", "both"]
SQUARES = {"name": "squares", "minimise": "sum(cost^2)"}
ROADS = [["a", "b", 1], ["b", "c", "3/2"], ["c", "d", 1], ["d", "a", 2], ["b", "e", 0.5]]


def exact(number):
    return Fraction(str(number))


def distance(keys, a, b):
    space = keys.get("space", "line")
    if space == "line":
        return abs(exact(a) - exact(b))
    if space == "circle":
        return min((exact(a) - exact(b)) % 1, (exact(b) - exact(a)) % 1)
    paths = {a: 0}
    for _, (one, other, length) in itertools.product(range(5), space["graph"]):
        for start, end in [(one, other), (other, one)]:
            paths[end] = min(paths.get(end, math.inf), paths.get(start, math.inf) + exact(length))
    return paths[b]


class Domain:
    """A profile is a (position, class) for each group."""

    def __init__(self, keys, profiles=None):
        self.keys = keys
        sites = keys["candidates"]
        if keys["facilities"] == 1:
            self.outcomes = [(site,) for site in sites]
        elif keys["placement"] == "shared":
            self.outcomes = list(itertools.product(sites, repeat=2))
        else:
            self.outcomes = list(itertools.permutations(sites, 2))
        self.profiles = profiles or list(itertools.product(*(
            itertools.product(g["positions"], CLASSES if "lie" in keys else [g["approves"]])
            for g in keys["groups"])))

    def cost(self, agent, outcome):
        approved = {"f1": outcome[:1], "f2": outcome[1:], "both": outcome}[agent[1]]
        join = {"max": max, "sum": sum, "min": min}[self.keys["variant"]]
        return join(distance(self.keys, agent[0], site) for site in approved)

    def loss(self, agent, outcome):
        return self.cost(agent, outcome) * (-1 if self.keys.get("obnoxious") else 1)

    def values(self, profile, objective):
        weights = [g["count"] * g.get("weight", 1) for g in self.keys["groups"]]
        combine = {
            "social": sum, "max": max, "min": min, "top-2": lambda costs: sum(sorted(costs)[-2:]),
            "squares": lambda costs: sum(cost**2 for cost in costs),
        }[objective["name"] if isinstance(objective, dict) else objective]
        return {o: combine([self.cost(agent, o) for agent, w in zip(profile, weights)
                            for _ in range(w)]) for o in self.outcomes}

    def goals(self, profile):
        """Each is (limit, values, optimum); the main one has the limit None."""
        limits = [(None, "robustness")] + list(
            (exact(limit), name) for name, limit in self.keys.get("subject_to", {}).items())
        for limit, name in limits:
            values = self.values(profile, self.keys["objective"] if name in (
                "robustness", "consistency") else name)
            optimum = (max if self.keys.get("obnoxious") else min)(values.values())
            if name != "consistency" or values[tuple(self.keys["prediction"])] == optimum:
                yield limit, values, optimum

    def ratios(self, profile):
        """An outcome that misses a limit has an infinite one."""
        ratios = {}
        for limit, values, optimum in self.goals(profile):
            for outcome, value in values.items():
                low, high = sorted([value, optimum])
                ratio = 1 if low == high else high / low if low else math.inf
                ratios[outcome] = ratio if limit is None else (
                    ratios[outcome] if ratio < limit else math.inf)
        return ratios

    def lies(self):
        """Each is (profile, reported profile, the liar's true type)."""
        for p, q in itertools.permutations(self.profiles, 2):
            moved = [(a, b) for a, b in zip(p, q) if a != b]
            kept = {"position": 1, "approval": 0, "both": None}[self.keys.get("lie", "position")]
            if len(moved) == 1 and (kept is None or moved[0][0][kept] == moved[0][1][kept]):
                yield p, q, moved[0][0]

    def is_truthful(self, mechanism):
        return all(self.loss(agent, mechanism[p]) <= self.loss(agent, mechanism[q])
                   for p, q, agent in self.lies())

    def best_ratio(self):
        """Tries every mechanism, but for those whose first profiles already fail or do worse."""
        ratios = {p: sorted(self.ratios(p).items(), key=lambda item: item[1])
                  for p in self.profiles}
        lies = {p: [] for p in self.profiles}
        for p, q, agent in self.lies():
            losses = {o: self.loss(agent, o) for o in self.outcomes}
            lies[max(p, q, key=self.profiles.index)].append((p, q, losses))
        best, chosen = math.inf, {}

        def extend(index, worst):
            nonlocal best
            if index == len(self.profiles):
                best = worst
                return
            profile = self.profiles[index]
            for chosen[profile], ratio in ratios[profile]:
                if max(worst, ratio) < best and all(
                        losses[chosen[p]] <= losses[chosen[q]] for p, q, losses in lies[profile]):
                    extend(index + 1, max(worst, ratio))

        extend(0, 1)
        return best


def random_domain(chance):
    """The keys of a file for `design`, small enough to try every mechanism."""
    space = chance.choice(["line", "line", "circle", {"graph": ROADS}])
    sites, between = (
        ([0, 2, 4], [-1, 0.9, 1.1, 2.9, "10/3"]) if space == "line" else
        ([0, 0.25, 0.5], [0.1, 0.15, 0.4, "3/4"]) if space == "circle" else
        (["a", "c", "d"], ["b", "e"]))
    facilities = chance.choice([1, 2, 2])
    placement = chance.choice(["distinct", "shared"])
    is_obnoxious = chance.random() < 0.2
    objectives = ["social", "min"] if is_obnoxious else ["social", "max", "top-2", SQUARES]
    keys = {
        "space": space, "facilities": facilities, "placement": placement, "obnoxious": is_obnoxious,
        "variant": chance.choice(["max", "sum", "min"]), "objective": chance.choice(objectives),
        "candidates": sites[:2 if placement == "shared" else chance.randint(2, 3)],
    }
    extra = chance.choice(["", "", "lie", "limit", "prediction", "weight"])
    sizes = [3, 3] if extra != "lie" or facilities == 1 else chance.choice([[2, 1], [1, 1]])
    keys["groups"] = [
        {"approves": chance.choice(CLASSES) if facilities == 2 else "both",
         "count": chance.randint(1, 2), "positions": chance.sample(sites + between, size)}
        for size in sizes]
    if extra == "lie" and facilities == 2:
        keys["lie"] = chance.choice(["approval", "both"])
    if extra == "limit":
        keys["subject_to"] = {objectives[1]: chance.choice([1.5, 2, 3])}
    if extra == "prediction":
        keys["prediction"] = chance.sample(keys["candidates"], facilities)
        keys["subject_to"] = {"consistency": 1.25}
    if extra == "weight":
        keys["groups"][0]["weight"] = 3
    return keys
