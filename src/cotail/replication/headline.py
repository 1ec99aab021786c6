"""The README's table of counts, made from the scorecard so that the two cannot drift apart."""

import re
from collections import Counter
from collections.abc import Sequence

from cotail.replication.conclusions import count_holding
from cotail.replication.scorecard import Record
from cotail.replication.summary import reproduced
from cotail.replication.verdicts import REPRODUCING, VERDICTS

_AGREEMENT = dict.fromkeys(REPRODUCING, "reproduced") | {
    "printed": "follow from the print",
    "stand-in": "agree on a stand-in",
}


def with_counts(readme: str, mode: str, records: Sequence[Record]) -> str:
    """`readme` with fresh text between its pairs of `<!-- counts MODE -->` and `total` comments."""
    cells = [cell for record in records for cell in record["cells"]]
    for name, text in (
        ("counts", f"\n\n{_table(records)}\n\n"),
        ("total", f"{reproduced(cells):,}"),
    ):
        marker = f"<!-- {name} {mode} -->"
        readme, found = re.subn(f"{marker}.*?{marker}", marker + text + marker, readme, flags=re.S)
        if found != 1:
            raise ValueError(f"the README needs one pair of {marker} comments")
    return readme


def _table(records: Sequence[Record]) -> str:
    columns = [*dict.fromkeys(_AGREEMENT.values()), *VERDICTS[1:]]
    lines = [["paper", "numbers", *columns, "conclusions that hold"]]
    lines.append(["---", *["--:"] * (len(columns) + 2)])
    groups = {record["citation"]["label"]: [record] for record in records} | {"all": list(records)}
    for label, group in groups.items():
        counts = Counter(
            _AGREEMENT[cell["basis"]] if cell["verdict"] == "agrees" else cell["verdict"]
            for record in group
            for cell in record["cells"]
        )
        numbers = [counts.total(), *(counts[column] for column in columns)]
        lines.append(
            [label, *(f"{n:,}" for n in numbers), count_holding(group, on_other_data=False)]
        )
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
