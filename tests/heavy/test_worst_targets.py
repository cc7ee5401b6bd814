"""The known worst cases are found at default effort."""
import pytest

from harness import facbench, parse_csv

TARGETS = [
    ("conditional-median", 601, "max", "social", 10.90),
    ("conditional-median", 7, "max", "max", 4.99),
    ("conditional-median", 601, "sum", "social", 6.99),
    ("conditional-median", 7, "sum", "max", 4.99),
    ("zhao-median", 101, "max", "social", 200.9),
    ("conditional-quantile:threshold=0.7", 1201, "max", "social", 8.70),
]


@pytest.mark.parametrize("seed", range(1, 6))
@pytest.mark.parametrize("mechanism, agents, variant, objective, target", TARGETS)
def test_worst_reaches(mechanism, agents, variant, objective, target, seed):
    found = facbench(
        "worst",
        "-m",
        mechanism,
        "--agents",
        agents,
        "--variant",
        variant,
        "--objective",
        objective,
        "--seed",
        seed,
        "--format",
        "csv",
    )
    assert float(parse_csv(found.stdout)[0]["ratio"]) >= target
