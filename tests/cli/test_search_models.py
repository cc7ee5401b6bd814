"""`worst` and `audit` with other numbers of facilities, placements and variants."""
import pytest

from harness import evaluate, facbench, parse_csv, refusal

ALIKE = "--without f1 --without f2"
ANYWHERE = "--placement anywhere"


def search(command, words, *more, effort=0.005, **options):
    return facbench(command, "-m", *words.split(), "--effort", effort, *more, **options).stdout


@pytest.mark.parametrize(
    "mechanism, model, variant, objective",
    [
        ("median", "--facilities 1 --sites 1", "max", "social"),
        ("percentile", "--facilities 3", "sum", "top-2"),
        ("percentile", "--facilities 8", "sum", "max"),
        ("percentile", "--facilities 8 --placement shared", "min", "social"),
        ("percentile", f"--facilities 8 {ANYWHERE}", "min", "max"),
        ("leftmost", f"--facilities 3 {ANYWHERE}", "sum", "top-3"),
        ("left-right-middle", f"--facilities 1 {ANYWHERE} --domain 0.1,0.7", "max", "max"),
        ("conditional-median", "--placement shared", "min", "social"),
        ("conditional-median", ANYWHERE, "max", "social"),
        ("conditional-median", ANYWHERE, "sum", "max"),
        ("proportional", f"{ANYWHERE} {ALIKE}", "min", "social"),
    ],
)
def test_eval_confirms_the_witness(mechanism, model, variant, objective, tmp_path):
    measure = ["--variant", variant, "--objective", objective]
    out = tmp_path / "worst.yaml"
    text = search("worst", f"{mechanism} {model} --agents 11 --format csv", *measure, "-o", out)
    (row,) = evaluate(out, "-m", mechanism, *measure)
    assert float(row["ratio"]) == pytest.approx(float(parse_csv(text)[0]["ratio"]), rel=1e-6)


def test_output_names_the_model():
    words = f"median --facilities 3 {ANYWHERE} --agents 4"
    for command in ["worst", "audit"]:
        text = " ".join(search(command, words).split())
        assert "three facilities anywhere" in text
        assert "sites" not in text and "class" not in text
        (row,) = parse_csv(search(command, words, "--format", "csv"))
        assert list(row.items())[-2:] == [("facilities", "3"), ("placement", "anywhere")]
    assert "facilities" not in search("worst", "median --agents 4")


def test_a_lone_agent_anywhere_is_served_best():
    assert "ratio 1 =" in search("worst", f"median --facilities 1 {ANYWHERE} --agents 1")


@pytest.mark.parametrize(
    "words",
    [
        "median",
        f"optimal:objective=max --facilities 1 {ANYWHERE}",
        f"optimal:variant=min --facilities 3 {ANYWHERE} --variant min",
        "left-right-middle --facilities 1",
        f"conditional-median {ANYWHERE} --lie approval",
    ],
)
def test_a_lie_is_found_and_eval_reads_it(words, tmp_path):
    out = tmp_path / "lie.yaml"
    assert "A lie pays" in search("audit", words, "-o", out, effort=0.05, status=1)
    assert "gain" in facbench("eval", out, "-m", words.split()[0]).stdout


@pytest.mark.parametrize(
    "words, named",
    [
        ("audit -m median --facilities 9", "--facilities"),
        ("audit -m median --placement nowhere", "anywhere"),
        ("audit -m spike", "does not apply to two facilities on distinct sites"),
        ("worst -m proportional --agents 3", "does not apply"),
        (f"audit -m median {ANYWHERE} --sites 3", "no sites"),
        ("audit -m median --facilities 4 --sites 3", "four facilities on distinct sites"),
        ("worst -m median --agents 3 --facilities 8 --sites 32", "at most 16"),
        ("audit -m median --facilities 3 --lie approval", "no approval to lie about"),
        ("audit -m median --facilities 1 --without both", "counts as 'both'"),
        (f"worst -m median --agents 5 {ANYWHERE} --variant min --objective top-2", "top-2"),
    ],
)
def test_what_makes_no_sense_is_refused(words, named):
    assert named in refusal(*words.split())
