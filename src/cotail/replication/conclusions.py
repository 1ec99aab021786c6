"""From the outcomes of a finding on its many samples to whether the conclusion holds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Row = Mapping[str, Any]


@dataclass(frozen=True)
class Conclusion:
    """One of a paper's conclusions, with its outcome on every sample."""

    name: str
    rows: Sequence[Row]

    def within(self, scope: str) -> list[Row]:
        return [row for row in self.rows if row["scope"] == scope]

    @property
    def outcome(self) -> str:
        """On the paper's design or our nearest data; empty if it was only tried beyond them."""
        holds = {row["holds"] for row in self._deciding}
        if len(holds) != 1:
            return "mixed" if holds else ""
        return "holds" if all(holds) else "fails"

    @property
    def caveat(self) -> str:
        """How far the data behind the outcome are from the paper's."""
        bases = {row.get("basis") for row in self._deciding}
        return "on other data" if "none" in bases else "on stand-ins" * ("stand-in" in bases)

    @property
    def _deciding(self) -> list[Row]:
        """Unrelated series have a say only where we have nothing closer."""
        rows = self.within("paper")
        return [row for row in rows if row.get("basis") != "none"] or rows


def conclusions(findings: Iterable[Row]) -> list[Conclusion]:
    rows = sorted(findings, key=lambda row: row["scope"] != "paper")
    names = dict.fromkeys(row["name"] for row in rows)
    return [Conclusion(name, [row for row in rows if row["name"] == name]) for name in names]


def count_holding(records: Iterable[Row], *, on_other_data: bool) -> str:
    """Such as "3 of 8", among the papers' conclusions that rest on other data, or that do not."""
    outcomes = [
        conclusion.outcome
        for record in records
        for conclusion in conclusions(record["findings"])
        if conclusion.outcome and (conclusion.caveat == "on other data") == on_other_data
    ]
    return f"{outcomes.count('holds')} of {len(outcomes)}" if outcomes else ""
