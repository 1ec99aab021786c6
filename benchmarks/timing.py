"""Timing ours beside a peer, and one row of the table."""

import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any

SHORTEST_RUN = 0.01  # seconds; a quicker call is repeated, as `timeit` does


class MissingPeer(Exception):
    """The comparison cannot run here."""


def load_peer(name: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError as error:
        raise MissingPeer(f"{error}; `pip install {name.partition('.')[0]}`") from None


@dataclass(frozen=True)
class Race:
    """CPU seconds of each side, and the answer of each."""

    ours: float
    peer: float
    our_answer: Any
    peer_answer: Any


def race(ours: Callable[[], Any], peer: Callable[[], Any], repeats: int) -> Race:
    """Median times over alternating runs, so that a change in load meets both sides alike.

    The first run of each is not timed: it pays for imports and compilation.
    """
    answers = ours(), peer()
    times: tuple[list[float], list[float]] = ([], [])
    for _ in range(repeats):
        for call, seconds in zip((ours, peer), times, strict=True):
            start, calls = time.process_time(), 0
            while (elapsed := time.process_time() - start) < SHORTEST_RUN:
                call()
                calls += 1
            seconds.append(elapsed / calls)
    return Race(statistics.median(times[0]), statistics.median(times[1]), *answers)


@dataclass(frozen=True)
class Row:
    """`gap` is the largest difference between the two answers, as `measure` names it."""

    work: str
    beside: str
    ours: float
    peer: float
    goal: float | None
    measure: str = ""
    gap: float = 0.0
    allowed: float = 0.0

    @classmethod
    def of(
        cls,
        work: str,
        beside: str,
        races: Sequence[Race],
        goal: float | None,
        agreement: tuple[str, Callable[[Any, Any], float], float],
    ) -> "Row":
        """Mean times over several samples, and the worst agreement among them."""
        measure, distance, allowed = agreement
        ours = statistics.fmean(each.ours for each in races)
        peer = statistics.fmean(each.peer for each in races)
        gaps = [distance(each.our_answer, each.peer_answer) for each in races]
        worst = max(gaps, key=lambda gap: (not gap <= allowed, gap))  # NaN is the worst
        return cls(work, beside, ours, peer, goal, measure, worst, allowed)

    @property
    def agrees(self) -> bool:
        return self.gap <= self.allowed

    def cells(self) -> list[str]:
        ratio, goal, answer = self.peer / self.ours, "", ""
        if self.goal is not None:
            goal = f"{self.goal:g}×: {'met' if ratio >= self.goal else '**missed**'}"
        if self.measure:
            verdict = "yes" if self.agrees else "**no**"
            answer = f"{verdict}: {self.measure} {self.gap:.1g} (allowed {self.allowed:g})"
        times = [milliseconds(self.ours), milliseconds(self.peer)]
        return [self.work, self.beside, *times, f"{ratio:.1f}×", goal, answer]


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:.3g} ms" if seconds < 1 else f"{seconds:.2f} s"
