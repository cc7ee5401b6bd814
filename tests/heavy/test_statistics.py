import numpy as np
import pytest
from scipy import stats

from harness import config, facbench, parse_csv, rows, run, scenario

CLOSE = ["conditional-median", "conditional-quantile:threshold=0.7", "zhao-median"]


def ratios_by_series(out):
    series = {}
    for row in rows(out / "samples.csv"):
        series.setdefault((row["mechanism"], row["variant"], row["objective"]), []).append(
            float(row["ratio"])
        )
    return {key: np.array(ratios) for key, ratios in series.items()}


def holm(p_values):
    order = np.argsort(p_values)
    corrected = np.empty(len(p_values))
    corrected[order] = np.maximum.accumulate(
        np.array(p_values)[order] * np.arange(len(order), 0, -1)
    )
    return np.minimum(corrected, 1)


def interval(values):
    return stats.t.interval(0.95, len(values) - 1, values.mean(), stats.sem(values))


@pytest.mark.parametrize("samples", [25, 400, 20_000])
def test_intervals_quantiles_and_paired_tests_agree_with_scipy(samples):
    out = run(
        config(
            samples=samples, mechanisms=CLOSE, scenarios=[scenario(12, 8)], output={"samples": True}
        )
    )
    series = ratios_by_series(out)
    for row, ratios in zip(rows(out / "summary.csv"), series.values(), strict=True):
        assert [
            float(row[key]) for key in ("ci_low", "ci_high", "p50", "p90", "p99")
        ] == pytest.approx([*interval(ratios), *np.quantile(ratios, [0.5, 0.9, 0.99])], rel=1e-9)
    pairs, p_values = rows(out / "pairs.csv"), []
    for row in pairs:
        new, base = (
            series[row[side], row["variant"], row["objective"]] for side in ("mechanism", "base")
        )
        assert (int(row["wins"]), int(row["losses"])) == (
            (new < base - 1e-11).sum(),
            (new > base + 1e-11).sum(),
        )
        assert [float(row["ci_low"]), float(row["ci_high"])] == pytest.approx(
            interval(new - base), abs=1e-9
        )
        p_values.append(stats.ttest_rel(new, base).pvalue)
    assert [float(row["p_value"]) for row in pairs] == pytest.approx(
        holm(p_values), rel=1e-7, abs=1e-300
    )


def test_the_gate_uses_welchs_test():
    shared = {"scenarios": [scenario(12, 8)], "output": {"samples": True}}
    base = run(config(samples=150, mechanisms=["conditional-median"], **shared), out="base")
    new = run(
        config(
            samples=250, seed=2, mechanisms=["zhao-leftmost:label=conditional-median"], **shared
        ),
        out="new",
    )
    found = parse_csv(facbench("compare", base, new, "--format", "csv", status=1).stdout)
    welch = [
        stats.ttest_ind(a, b, equal_var=False).pvalue
        for a, b in zip(ratios_by_series(base).values(), ratios_by_series(new).values())
    ]
    tails = [1] * 4  # too few samples above p99 for a test, but part of the family
    assert [float(row["p_value"]) for row in found[::2]] == pytest.approx(
        holm(welch + tails)[:4], rel=1e-7, abs=0
    )


def test_trends_agree_with_scipy():
    counts = [5, 10, 20, 40, 80]
    out = run(config(samples=2000, scenarios=[scenario(counts, 10)]))
    fit = stats.linregress(
        np.log(counts), [np.log(float(row["mean"]) - 1) for row in rows(out / "summary.csv")[::8]]
    )
    trend = rows(out / "trends.csv")[0]
    assert [float(trend[key]) for key in ("exponent", "std_error", "r_squared")] == pytest.approx(
        [fit.slope, fit.stderr, fit.rvalue**2]
    )


def test_few_false_alarms_and_no_impostor_missed(capsys):
    shared = {"samples": 2000, "scenarios": [scenario([5, 20, 100], 10)]}
    honest = config("honest.yaml", mechanisms=["conditional-median", "zhao-median"], **shared)
    impostor = config(
        "impostor.yaml",
        mechanisms=["zhao-leftmost:label=conditional-median", "zhao-median"],
        **shared,
    )
    alarms = 0
    for pair in range(200):
        run(honest, "--seed", 2 * pair, out="base")
        verdict = facbench(
            "compare", "base", run(honest, "--seed", 2 * pair + 1, out="new"), status=None
        )
        assert verdict.returncode in (0, 1)
        alarms += verdict.returncode
        facbench("compare", "base", run(impostor, "--seed", 2 * pair + 1, out="new"), status=1)
    with capsys.disabled():
        print(f" [{alarms} false alarms in 200 pairs] ", end="")
    assert alarms <= 10
