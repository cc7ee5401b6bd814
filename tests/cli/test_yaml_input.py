"""Configs and instance files as people write them."""
import os
import re
import resource

import pytest

from harness import IS_SANITIZED, config, evaluate, refusal, rows, run, scenario, snapshot, write

CLEAN = """\
name: café
seed: 10
samples: 100
mechanisms:
  - conditional-median
  - {name: conditional-quantile, threshold: 0.25, label: Tuned}
variants: [max]
scenarios:
  - name: vallée
    agents:
      count: [3, 10]
      positions: {distribution: normal, mean: 0, sd: 0.5}
      positions_of:
        f2: {distribution: normal, mean: 1, sd: 0.5}
    candidates: {at: [0, 1, 2]}
"""
INSTANCE = "candidates: [0, 2, 6]\nagents:\n  - {position: 1.5, approves: both, count: 3}\n"


def changed(old, new):
    assert old in CLEAN
    return CLEAN.replace(old, new, 1)


SAME = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    **{
        code: CLEAN.encode(code)
        for code in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "blanks": CLEAN.replace("\n", " \t\n\n\t\n"),
    "no-break spaces": CLEAN.replace(": ", ":\u00a0").replace("  ", "\u00a0 "),
    "document marks": "---\n" + CLEAN + "...\n",
    "key case": re.sub(r"\w+:", lambda key: key[0].upper(), CLEAN),
    "name case": changed("conditional-median", "Conditional_Median").replace("normal", "NORMAL"),
    "dash in a key": changed("positions_of", "positions-of"),
    "quoted number": changed("samples: 100", 'samples: "100"'),
    "exponent": changed("samples: 100", "samples: 1e2"),
    "underscore": changed("samples: 100", "samples: 1_00"),
    "leading zero": changed("seed: 10", "seed: 010"),
    "fraction": changed("0.25", "1/4").replace("sd: 0.5", "sd: 1/2"),
    "merge": changed("positions: {", "positions: &bell {").replace(
        "{distribution: normal, mean: 1, sd: 0.5}", "{mean: 1, <<: *bell}"
    ),
    "one item": changed("[max]", "max"),
    "no dash": changed("  - name: vallée", "    name: vallée"),
    "empty sections": CLEAN + "expect:\noutput: ~\n",
    "json": '{\n\t"name":"caf\\u00e9","seed":10,"samples":100,"variants":["max"],\n\t"mechanisms":['
    '"conditional-median",{"name":"conditional-quantile:threshold=0.25","label":"Tuned"}],'
    '"scenarios":[{"candidates":{"at":[2,0,1]},"name":"vallée","agents":{"count":[3,10],'
    '"positions":{"distribution":"normal","sd":0.5},'
    '"positions_of":{"f2":{"distribution":"normal","mean":1,"sd":0.5}}}}]}',
}


@pytest.mark.parametrize("name", SAME)
def test_same_result_as_the_clean_config(name):
    assert snapshot(run(write("a b/中 c.yaml", SAME[name]))) == snapshot(
        run(write("clean.yaml", CLEAN), out="clean")
    )


@pytest.mark.parametrize("name", ["no", "1.0", "null", "010", "中文", ' a: #b, "c" '])
def test_a_scenario_keeps_its_name(name):
    text = changed("vallée", name if name.strip() == name else f"'{name}'")
    out = run(write("c.yaml", text))
    assert rows(out / "summary.csv")[0]["scenario"] == name
    assert snapshot(run(out / "run.yaml", out="again")) == snapshot(out)


@pytest.mark.parametrize("approves", ["[1, 2]", "[F2, f1]", "BOTH", "[both]"])
def test_ways_to_approve_both(approves):
    assert evaluate("-", input=INSTANCE.replace("both", approves)) == evaluate("-", input=INSTANCE)


def test_a_comma_in_a_list_parts_two_numbers():
    assert evaluate("-", input=INSTANCE.replace("0, 2, 6", "0,2,6")) == evaluate(
        "-", input=INSTANCE
    )


BELL = "{distribution: normal, mean: 0, sd: 0.5}"


@pytest.mark.parametrize(
    "old, new, place, message",
    [
        ("seed: 10", "seed: 10\nSeed: 3", "3:1", "duplicate key 'Seed', first given on line 2"),
        ("samples:", "smaples:", "3:1", "did you mean 'samples'"),
        ("- conditional-median", "- condtional-median", "5:5", "did you mean 'conditional-median'"),
        ("normal", "nromal", "12:33", "did you mean 'normal'"),
        ("{distribution", "{distribtion", "12:19", "did you mean 'distribution'"),
        ("mean: 0", "mean:0", "12:41", "blank after the colon"),
        ("Tuned", "conditional-median", "6:12", "duplicate label"),
        ("2]}\n", "2]}\n  - {name: vallée, around: x}\n", "16:12", "duplicate scenario name"),
        ("2]}\n", "2]}\n---\nseed: 1\n", "17:1", "second YAML document"),
        ("  - conditional-median", "\t- conditional-median", "5:1", "tab"),
        ("sd: 0.5", "sd: 0,5", "12:54", "write 0.5"),
        ("samples: 100", "samples: 10,000", "3:10", "10_000"),
        ("samples: 100", "samples: 0", "3:10", "from 1"),
        ("samples: 100", "samples: 2.5", "3:10", "whole number"),
        ("samples: 100", "samples: [1, 2]", "3:10", "single value"),
        ("[3, 10]", "[]", "11:14", "at least one"),
        ("[3, 10]", "[3, 10", "12:16", "not closed"),
        ("[3, 10]", "[3, 3]", "11:18", "twice"),
        ("sd: 0.5", "sd: .nan", "12:54", "not a finite number"),
        ("mean: 0", "mean: -.inf", "12:47", "not a finite number"),
        ("sd: 0.5", "sd: [1, -1]", "12:58", "negative"),
        (BELL, "{distribution: uniform, min: [0, 2], max: 1}", "12:18", "min (2) is above max (1)"),
        ("sd: 0.5", "sd: 1e300", "12:18", "overflow"),
        (BELL, "{distribution: pareto, shape: 0.001}", "12:18", "overflow"),
        (
            BELL,
            "{distribution: mixture, parts: {distribution: normal, weight: 0}}",
            "12:49",
            "weights are zero",
        ),
        (
            "      positions_of",
            "      approvals: {f1: 0}\n      positions_of",
            "13:18",
            "weights are zero",
        ),
        ("[0, 1, 2]", "[0]", "15:22", "at least two sites"),
        ("[0, 1, 2]", "[0, 1e308]", "15:26", "overflow"),
        ("2]}", "2], count: 3}", "15:33", "does not go with 'at'"),
        (
            "{at: [0, 1, 2]}",
            "{count: 4, positions: {distribution: integer, min: 1, max: 3}}",
            "15:17",
            "only 3",
        ),
        (
            "{at: [0, 1, 2]}",
            "{count: 9, positions: {distribution: normal, mean: 1, sd: 1e-30}}",
            "9:5",
            "only 1",
        ),
        ("{at: [0, 1, 2]}", "{file: none.csv, column: x}", "15:24", "cannot read"),
        ("seed: 10", "baseline: tune", "2:11", "did you mean 'Tuned'"),
        ("seed: 10", "expect: {variant: sum, mean: 2}", "2:9", "does not measure"),
        ("seed: 10", "seed: *nowhere", "2:7", "no anchor"),
        ("Tuned", '"a\\nb"', "6:12", "one line"),
    ],
)
def test_a_bad_config_gets_place_cause_and_mend(old, new, place, message):
    path = write("c.yaml", changed(old, new))
    for command in (["run", path, "--out", "out"], ["check", path]):
        text = refusal(*command)
        assert text.startswith(f"c.yaml:{place}: ") and message in text and ";" in text
    assert os.listdir() == ["c.yaml"]


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("both", "f3", "unknown approval"),
        ("both", "[]", "at least one"),
        ("count: 3", "count: 0", "from 1"),
        ("1.5", "1,5", "1.5 with a decimal point"),
        (", approves: both", "", "'approves' is missing"),
        (INSTANCE, "", "empty"),
    ],
)
def test_a_bad_instance(old, new, message):
    text = refusal("eval", "-", input=INSTANCE.replace(old, new))
    assert re.match(r"<stdin>:\d+:\d+: ", text) and message in text


@pytest.mark.parametrize("name", ["Москва".encode("cp1251"), "vallée ".encode() + b"\xe9"])
def test_another_code_page_is_refused_in_a_name_but_not_in_a_comment(name):
    plain = CLEAN.replace("é", "e").encode()
    assert "as UTF-8" in refusal("check", write("c.yaml", plain.replace(b"vallee", name)))
    assert rows(run(write("c.yaml", plain + b"# " + name)) / "summary.csv")


def capped():
    """512 MB; and ten seconds of processor time, against a loop rather than for speed."""
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def sparse_file(path, megabytes):
    with open(path, "wb") as file:
        file.truncate(megabytes << 20)
    return path


LAUGHS = "a0: &a0 [x, x]\n" + "".join(
    f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}x]\n" for i in range(12)
)
LIMITS = {
    "32 levels": lambda: write("c.yaml", "[" * 100_000),
    "counting aliases": lambda: write("c.yaml", LAUGHS),
    "1200000 nodes": lambda: write("c.yaml", "[" + "1," * 3_000_000 + "]"),
    "cyclic": lambda: write("c.yaml", "a: &a {b: *a}"),
    "100 keys": lambda: write("c.yaml", "".join(f"k{i}: 1\n" for i in range(100_000))),
    "32 MB": lambda: sparse_file("c.yaml", 3000),
    "128 MB": lambda: config(
        scenarios=[
            scenario(
                positions={
                    "distribution": "empirical",
                    "file": sparse_file("d.csv", 3000),
                    "column": "x",
                }
            )
        ]
    ),
    "10,000,000": lambda: config(scenarios=[scenario(10**7 + 1)]),
    "1,000,000": lambda: config(scenarios=[scenario(sites=10**6 + 1)]),
    "10000 points": lambda: config(scenarios=[scenario(list(range(1, 200)), list(range(2, 200)))]),
    "of memory": lambda: config(scenarios=[scenario(10**7)]),
}


@pytest.mark.parametrize("message", LIMITS)
def test_limits_are_refused_under_a_memory_cap(message):
    assert message in refusal("run", LIMITS[message](), "--threads", 1024, preexec_fn=capped)
    assert not os.path.exists("results")


def test_an_instance_with_too_many_agents():
    group = "  - {position: 1, approves: f1, count: 9e6}\n"
    assert "limit of 10,000,000" in refusal(
        "eval", "-", input=INSTANCE + 2 * group, preexec_fn=capped
    )
