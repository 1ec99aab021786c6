"""The place of each box and line in the drawing of a paper's workflow."""

from collections.abc import Sequence
from dataclasses import dataclass

from cotail.replication.report.papers import Record
from cotail.replication.report.wording import counted

_ROW = 34
# Kind of box -> its left edge and its width
_COLUMNS = {"dataset": (1, 210), "shards": (290, 90), "step": (410, 240), "join": (720, 90)}
_REPORT_LEFT = 850


@dataclass(frozen=True)
class Box:
    kind: str
    label: str
    url: str
    x: float
    y: float  # of its middle
    width: float


@dataclass(frozen=True)
class Graph:
    boxes: list[Box]
    lines: list[str]  # SVG paths
    height: float


def graph(paper: str, steps: Sequence[Record]) -> Graph:
    """Datasets feed shards and notebooks, which feed the scorecard and then the report."""
    names = list(dict.fromkeys(name for step in steps for name in step["datasets"]))
    height = _ROW * max(len(steps), len(names))

    def box(kind: str, label: str, url: str, place: int = 0, of: int = 1) -> Box:
        left, width = _COLUMNS[kind]
        return Box(kind, label, url, left, height * (place + 0.5) / of, width)

    datasets = {n: box("dataset", n, f"data.html#{n}", i, len(names)) for i, n in enumerate(names)}
    score = box("join", "scorecard", f"scorecard.html?paper={paper}")
    edges = [(score, Box("join", "report", "index.html", _REPORT_LEFT, score.y, 70))]
    for place, step in enumerate(steps):
        url = f"{paper}/notebooks/{step['name']}.html"
        first = notebook = box("step", step["name"], url, place, len(steps))
        if step["shards"]:
            first = box("shards", counted(step["shards"], "shard"), url, place, len(steps))
            edges.append((first, notebook))
        edges += [(notebook, score), *((datasets[name], first) for name in step["datasets"])]
    boxes = list(dict.fromkeys(end for edge in edges for end in edge))
    return Graph(boxes, [_line(*edge) for edge in edges], height)


def _line(start: Box, end: Box) -> str:
    # The bend ends before the next column, so that no line runs behind another row's box.
    left = start.x + start.width
    right = min(end.x, left + 75)
    middle = (left + right) / 2
    y1, y2 = round(start.y), round(end.y)
    return f"M{left} {y1}C{middle} {y1} {middle} {y2} {right} {y2}H{end.x}"
