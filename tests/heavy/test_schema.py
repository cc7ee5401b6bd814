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
        {"scenarios": [scenario(positions={"distribution": "beta"})]},
    ],
)
def test_mistakes_are_not(change):
    good = {"mechanisms": ["optimal"], "scenarios": [scenario()]}
    assert VALIDATOR.is_valid(good) and not VALIDATOR.is_valid({**good, **change})


def test_it_knows_every_name_in_the_registries():
    names = re.findall(r"^  ([a-z-]+) ", facbench("list").stdout, re.MULTILINE)
    assert len(names) > 20 and [name for name in names if f'"{name}"' not in TEXT] == []
