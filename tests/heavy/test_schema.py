import json
import re

import jsonschema
import pytest
import yaml

from harness import ROOT, STORED, facbench, scenario

TEXT = (ROOT / "configs/schema.json").read_text()
VALIDATOR = jsonschema.Draft7Validator(json.loads(TEXT))
CONFIGS = [
    path
    for path in [
        *ROOT.glob("configs/*.yaml"),
        *ROOT.glob("experiments/*/*.yaml"),
        *ROOT.glob("docs/examples/*/*.yaml"),
        STORED / "streams.yaml",
    ]
    if "mechanisms:" in path.read_text()
]


@pytest.mark.parametrize("path", CONFIGS, ids=lambda path: path.name)
def test_shipped_configs_are_valid(path):
    assert list(VALIDATOR.iter_errors(yaml.safe_load(path.read_text()))) == []


@pytest.mark.parametrize(
    "change",
    [
        {"smaples": 1},
        {"samples": "many"},
        {"mechanisms": ["nobody"]},
        {"objectives": "top"},
        {"facilities": 9},
        {"figures": [{"kind": "pie", "out": "a.pdf"}]},
        {"figures": [{"kind": "cdf"}]},
        {"scenarios": [scenario(agents={"from": 1, "to": 9})]},
        {"placement": "anywhere"},
        {"scenarios": [{"agents": scenario()["agents"]}]},
        {"scenarios": [scenario(positions={"distribution": "beta"})]},
        {"scenarios": {**scenario(), "prediction": {"eror": 1}}},
    ],
)
def test_mistakes_are_not(change):
    good = {"mechanisms": ["optimal"], "scenarios": [scenario()]}
    assert VALIDATOR.is_valid(good) and not VALIDATOR.is_valid({**good, **change})


@pytest.mark.parametrize(
    "mechanism",
    ["a/mine.yaml", "mine.yml:t=1", "rule:path=mine", {"name": "rule", "path": "m.yaml", "t": 1}],
)
def test_rule_files_are_mechanisms(mechanism):
    assert VALIDATOR.is_valid({"mechanisms": [mechanism], "scenarios": [scenario()]})


def test_python_functions_are_mechanisms():
    both = ["python:mine.py:mine", {"name": "python", "path": "mine.py", "function": "mine"}]
    assert VALIDATOR.is_valid({"mechanisms": both, "scenarios": [scenario()]})


@pytest.mark.parametrize(
    "page", ["reference/config.md", "guide/compare.md", "guide/choose-a-model.md"]
)
def test_the_configs_in_the_manual_are_valid(page):
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    configs = [yaml.safe_load(block) for block in blocks if "scenarios:" in block]
    assert configs and [error for one in configs for error in VALIDATOR.iter_errors(one)] == []


def test_it_knows_every_name_in_the_registries():
    names = re.findall(r"^  ([a-z-]+) ", facbench("list").stdout, re.MULTILINE)
    assert len(names) > 20 and [name for name in names if f'"{name}"' not in TEXT] == []
