"""`design --lotteries`, held against SciPy's linear programs."""
import json
import random
from fractions import Fraction

import numpy
import pytest
from finite_domains import Domain, random_domain
from harness import facbench, parse_csv, write
from scipy.optimize import linprog


def has_lottery(domain, ratio):
    columns = {(p, o): i for i, (p, o) in enumerate(
        (p, o) for p in domain.profiles for o in domain.outcomes)}

    def row(*terms):
        entries = numpy.zeros(len(columns))
        for profile, outcome, value in terms:
            entries[columns[profile, outcome]] += float(value)
        return entries

    rows = [row(*((r, o, sign * domain.loss(agent, o)) for r, sign in [(p, 1), (q, -1)]
                  for o in domain.outcomes)) for p, q, agent in domain.lies()]
    for p in domain.profiles:
        for limit, values, best in domain.goals(p):
            rho = limit or ratio
            rows.append(row(*((p, o, best - rho * v if domain.keys["obnoxious"] else v - rho * best)
                              for o, v in values.items())))
    sums = [row(*((p, o, 1) for o in domain.outcomes)) for p in domain.profiles]
    return linprog(row(), rows, [0] * len(rows), sums, [1] * len(sums)).status == 0


@pytest.mark.parametrize("seed", range(60))
def test_the_best_lottery(seed):
    domain = Domain(random_domain(random.Random(seed)))
    done = facbench("design", write("d.yaml", json.dumps(domain.keys)), "--lotteries", "--format",
                    "csv", "--out", "out", "--no-render")
    [found] = parse_csv(done.stdout)
    facbench("verify", "out/bound.yaml")
    proved = float(Fraction(found["proved"]))
    assert not has_lottery(domain, proved - 1e-3)
    assert found["ratio"] == "inf" or has_lottery(domain, proved + 1e-3)
