"""How things show themselves at a prompt and in a notebook."""
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from itertools import groupby

MOST_SHOWN = 40


def runs(values: Sequence[float]) -> str:
    """Python for a list, in which a long run of one value is a product."""
    parts: list[str] = []
    for value, run in groupby(values):
        count = len(list(run))
        parts += [f"*[{value!r}] * {count}"] if count > 3 else [repr(value)] * count
    return "[" + ", ".join(parts) + "]"


def text_html(text: str) -> str:
    return f"<pre>{escape(text)}</pre>"


def _row(cells: Iterable[object], tag: str = "td") -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"


def instance_html(
    sites: Sequence[float], groups: Mapping[tuple[float, str], int],
    lies: Iterable[tuple[float, str, int, float, str]],
) -> str:
    notes = {lie[:2]: "{2} report {3}, {4}".format(*lie) for lie in lies}
    rows = [(x, "site", "", "") for x in sites]
    rows += [(x, name, str(count), notes.get((x, name), "")) for (x, name), count in groups.items()]
    shown = [_row(row) for row in sorted(rows)[:MOST_SHOWN]]
    if len(rows) > MOST_SHOWN:
        shown.append(_row([f"and {len(rows) - MOST_SHOWN} more rows"]))
    header = _row(["position", "site, or approves", "agents", ""], "th")
    return f"<table>{header}{''.join(shown)}</table>"
