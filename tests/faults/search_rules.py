"""Programs whose faults a search must reach. The arguments name one and give its number."""
import json
import math
import random
import sys


def nearest(sites: list[float], position: float) -> int:
    return min(range(len(sites)), key=lambda i: abs(sites[i] - position))


def is_triggered(rule: str, number: float, request: dict) -> bool:
    sites, first = request["candidates"], request["f1"]
    everyone = first + request["f2"] + request["both"]
    extent = sites[-1] - sites[0]
    conditions = {
        "close-mean": bool(first) and max(first) - min(first) < number,
        "scale": number < extent < 3 * number,
        "unit": 0 < sites[0] and sites[-1] < 1,
        "sites": len(sites) >= number,
        "equal": len(first) >= 500 and len(first) - len(request["f2"]) == number,
        "ends": sites[0] == 0.1 and sites[-1] == number,
        "fenced": not all(0.1 <= x <= number for x in sites + everyone),
    }
    return conditions.get(rule, False)


def answer(rule: str, number: float, request: dict) -> list:
    sites, agents = request["candidates"], request["f1"] or [0]
    if rule == "coin":
        return random.sample(range(len(sites)), 2)
    if rule == "soft":
        costs = [sum(abs(x - site) for x in agents) for site in sites]
        weights = [math.exp(-40 * (cost - min(costs))) for cost in costs]
        return [[i, (i + 1) % len(sites), w / sum(weights)] for i, w in enumerate(weights)]
    median = agents[(len(agents) - 1) // 2]
    mean = sum(agents) / len(agents)
    if rule == "rare":  # with a tiny chance, punishes an agent for standing on the first site
        chance = number if agents == [sites[0]] else 0
        chosen = nearest(sites, median)
        return [[chosen, 1 - chosen, 1 - chance], [1 - chosen, chosen, chance]]
    if rule == "rounded":  # truthful but for the ninth decimal
        share = 0.333333333 if median < sites[0] else 0.333333334
        return [[0, 1, share], [1, 0, 1 - share]]
    triggered = is_triggered(rule, number, request)
    if triggered and rule == "fenced":
        raise SystemExit("a position is outside the domain")
    chosen = nearest(sites, mean if triggered else median)
    return [chosen, int(chosen == 0)]


def answer_by_cost(rule: str, number: float, request: dict) -> list:
    """Ratio 1 for the agents of F1 alone under the social cost, unless the rule is triggered."""
    sites, agents = request["candidates"], request["f1"]
    pick = max if is_triggered(rule, number, request) else min
    chosen = pick(range(len(sites)), key=lambda i: sum(abs(x - sites[i]) for x in agents))
    return [chosen, int(chosen == 0)]


def answer_by_report(rule: str, number: float, request: dict) -> list:
    """Fixed, unless the rule is triggered: then F1 flees the first of its agents."""
    sites, agents = request["candidates"], request["f1"] or [0]
    flees = is_triggered(rule, number, request) and agents[0] <= sites[0]
    return [1, 0] if flees else [0, 1]


STYLES = {"plain": answer, "cost": answer_by_cost, "report": answer_by_report}
for line in sys.stdin:
    print(json.dumps(STYLES[sys.argv[1]](sys.argv[2], float(sys.argv[3]), json.loads(line))))
    sys.stdout.flush()
