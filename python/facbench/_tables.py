"""DataFrames and Series where a config or an instance has data."""
import warnings
from collections.abc import Mapping
from typing import Any

from ._errors import InputError, Notice

_MOST_COLUMNS = 100


def is_table(value: object) -> bool:
    """Told without importing pandas, which is slow."""
    return hasattr(value, "columns") and hasattr(value, "iloc")


def _is_series(value: object) -> bool:
    return hasattr(value, "iloc") and hasattr(value, "to_frame")


def single_column(table: Any) -> list[Any]:
    if len(table.columns) != 1:
        raise InputError(
            f"a table of {len(table.columns)} columns stands where one is expected; choose it"
        )
    return list(table.iloc[:, 0].tolist())


def _cells(column: Any) -> list[object]:
    return [
        None if is_missing else cell if isinstance(cell, (int, float, str)) else str(cell)
        for cell, is_missing in zip(column.tolist(), column.isna().tolist())
    ]


def _columns(data: Any) -> dict[str, list[object]]:
    """A named index counts as a column."""
    table = data
    if _is_series(data):
        table = data.to_frame("position" if data.name is None else data.name)
    names = [str(name) for name in table.columns]
    if len(set(names)) < len(names) or len(names) >= _MOST_COLUMNS:
        raise InputError(f"a table needs fewer than {_MOST_COLUMNS} columns, with different names")
    columns = {name: _cells(table.iloc[:, index]) for index, name in enumerate(names)}
    if table.index.name is not None:
        columns.setdefault(str(table.index.name), _cells(table.index))
    return columns


def _data_file(keys: Mapping[Any, Any]) -> dict[Any, Any]:
    data = keys["file"]
    columns = _columns(data)
    is_single = _is_series(data) or len(data.columns) == 1
    return {"column": next(iter(columns)) if is_single else None, **keys, "file": columns}


def _agents(data: Any, is_scenario: bool) -> object:
    is_single = _is_series(data) or len(data.columns) == 1
    if is_scenario and not is_single and "weight" in data.columns:
        warnings.warn(
            'the column "weight" is not used; for weighted agents, give them as '
            '{"file": table, "column": "position", "weight": "weight"}', Notice, stacklevel=2,
        )
    if is_scenario or is_single:
        has_classes = not is_single and "approves" in data.columns
        keys = {"file": data} if is_single else {"file": data, "column": "position"}
        return _data_file({**keys, "approves": {"column": "approves"} if has_classes else None})
    columns = _columns(data.reset_index(drop=True))
    return [dict(zip(columns, row)) for row in zip(*columns.values())]


def with_tables(value: Any, is_scenario: bool = False) -> Any:
    """A config or an instance, with each table as the columns that a data file would give."""
    if isinstance(value, (list, tuple)) and any(isinstance(item, Mapping) for item in value):
        return [with_tables(item, is_scenario) for item in value]
    if not isinstance(value, Mapping):
        return value
    result = {}
    for key, item in value.items():
        is_data = is_table(item) or _is_series(item)
        if is_data and key == "agents":
            result[key] = _agents(item, is_scenario)
        elif is_data and key == "graph":
            result[key] = _columns(item)
            if "columns" not in value and len(item.columns) <= 3:
                result["columns"] = [str(name) for name in item.columns]
        elif is_table(item) and key in ("candidates", "positions") and len(item.columns) == 2:
            pairs = {"distribution": "empirical", "file": item, "column": list(map(str, item))}
            is_drawn = key == "positions" and is_scenario
            result[key] = _data_file(pairs) if is_drawn else item.values.tolist()
        elif is_data and key == "positions" and is_scenario:
            result[key] = _data_file({"distribution": "empirical", "file": item})
        else:
            result[key] = with_tables(item, is_scenario or key == "scenarios")
    has_table = is_table(result.get("file")) or _is_series(result.get("file"))
    return _data_file(result) if has_table else result
