"""In the wider models, searches reach the published ratios and upset no claim."""
import itertools

import pytest

from harness import facbench, parse_csv

ONE_ANYWHERE = "--facilities 1 --placement anywhere"
NEAREST = "--variant min --without f1 --without f2"
TARGETS = [
    (f"median {ONE_ANYWHERE} --objective max --agents 9", 2),
    (f"left-right-middle {ONE_ANYWHERE} --objective max --agents 9", 1.5),
    *((f"spike --facilities 1 --agents {agents}", 2) for agents in (9, 50, 100, 101, 1000)),
    (f"two-extremes --placement anywhere {NEAREST} --agents 9", 7),
    (f"two-extremes --placement shared {NEAREST} --agents 9", 15),
]

EVERY = ("distinct", "shared", "anywhere")
UNHINDERED = ("shared", "anywhere")
VARIANTS = ("max", "sum", "min")
# Mechanism, numbers of facilities, placements, variants, and whether they must be identical.
TRUTHFUL = [
    ("conditional-median", [2], EVERY, VARIANTS, False),
    ("conditional-quantile:threshold=0.7,quantile=0.3", [2], EVERY, VARIANTS, False),
    ("wide-median", [2], EVERY, VARIANTS, False),
    ("zhao-median", [2], EVERY, VARIANTS, False),
    ("zhao-leftmost", [2], EVERY, VARIANTS, False),
    ("random-dictator", [1, 2, 3], EVERY, VARIANTS, False),
    ("majority-median", [2], UNHINDERED, VARIANTS, False),
    ("majority-median", [2], ["distinct"], VARIANTS, True),
    ("median", [1, 2, 3], UNHINDERED, VARIANTS, False),
    ("median", [1, 2, 3], ["distinct"], VARIANTS, True),
    ("leftmost", [1, 2, 3], UNHINDERED, VARIANTS, False),
    ("leftmost", [1, 2, 3], ["distinct"], VARIANTS, True),
    ("percentile", [1, 2, 3], UNHINDERED, VARIANTS, False),
    ("percentile", [1], ["distinct"], VARIANTS, False),
    ("two-extremes", [2], UNHINDERED, VARIANTS, False),
    ("left-right-middle", [1], ["anywhere"], VARIANTS, False),
    ("spike", [1], ["distinct", "shared"], VARIANTS, False),
    ("proportional", [2], ["anywhere"], ["min"], True),
]


def worst_ratio(words, seed, effort):
    options = f"{words} --seed {seed} --effort {effort} --format csv"
    return float(parse_csv(facbench("worst", "-m", *options.split()).stdout)[0]["ratio"])


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("words, target", TARGETS)
def test_worst_reaches_the_published_ratio(words, target, seed):
    assert 0.99 * target <= worst_ratio(words, seed, 0.02) <= target * (1 + 1e-9)


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("agents", [9, 1000])
def test_proportional_stays_within_four(agents, seed):
    words = f"proportional --placement anywhere {NEAREST} --agents {agents}"
    assert 3 < worst_ratio(words, seed, 0.05) <= 4


@pytest.mark.parametrize("mechanism, counts, placements, variants, are_alike", TRUTHFUL)
def test_no_lie_where_truthfulness_is_claimed(mechanism, counts, placements, variants, are_alike):
    for count, placement, variant in itertools.product(counts, placements, variants):
        options = f"--facilities {count} --placement {placement} --variant {variant} --effort 0.02"
        classes = ["--without", "f1,f2"] if are_alike else []
        found = facbench("audit", "-m", mechanism, *options.split(), *classes)
        assert found.stdout.startswith("No profitable lie")


@pytest.mark.parametrize("variant", VARIANTS)
def test_median_can_be_lied_to_with_separate_approvals(variant):
    found = facbench("audit", "-m", "median", "--variant", variant, "--effort", 0.02, status=1)
    assert found.stdout.startswith("A lie pays")
