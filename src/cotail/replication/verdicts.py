"""The scorecard's rules: from what a notebook claims of a cell to its tolerance and verdict."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from cotail.replication.published import Key, Printed

# Strongest first. Only `agrees` on one of the first three is a reproduction.
BASES = ("formula", "simulation", "same-data", "printed", "stand-in", "none")
REPRODUCING = BASES[:3]
VERDICTS = ("agrees", "reconciled", "erratum", "differs", "inconclusive", "not-checked")
RULES = ("estimate", "standard-error", "exact", "follows", "gap")

_STANDARD_ERRORS = {"same-data": 1, "stand-in": 2}
_MONTE_CARLO_ERRORS = 3
_STANDARD_ERROR_SHARE = 0.25
_FLOATING_POINT = 1e-9


@dataclass(frozen=True)
class Value:
    """One of our values, with the errors from which its tolerance follows."""

    value: float | str
    se: float = 0.0  # sampling error of the estimate
    mc_se: float = 0.0  # Monte Carlo error: ours and the paper's combined
    carried: float = 0.0  # how far the rounding of printed inputs can move it
    deficit: float | None = None  # log-likelihood lost at the printed point, if flat or bounded


@dataclass(frozen=True)
class Claim:
    """What a notebook hands over for one printed cell."""

    key: Key
    basis: str
    notebook: str
    ours: Value | None = None
    reconciled: Value | None = None
    reading: str = ""
    rule: str = "estimate"
    partner: Key | None = None  # the statistic that it follows, or the reference of its gap
    span: float | None = None  # width of the feasible range
    unidentified: str = ""
    public_basis: str = ""  # what the basis would be under data=public
    note: str = ""

    @classmethod
    def from_json(cls, fields: Mapping[str, Any]) -> "Claim":
        keys = {name: tuple(fields[name]) for name in ("key", "partner") if fields[name]}
        values = {name: Value(**fields[name]) for name in ("ours", "reconciled") if fields[name]}
        return cls(**{**fields, **keys, **values})


@dataclass(frozen=True)
class Comparison:
    within: bool
    tolerance: float | None
    rule: str  # in words
    remark: str = ""


@dataclass(frozen=True)
class Judgement:
    claim: Claim
    verdict: str
    tolerance: float | None = None
    rule: str = ""
    remarks: list[str] = field(default_factory=list)


def strongest(claims: Iterable[Claim]) -> dict[Key, Claim]:
    """One claim per cell, chosen by basis alone and never by how well it matches."""
    chosen: dict[Key, Claim] = {}
    seen: set[tuple[Key, str]] = set()
    for claim in claims:
        if (claim.key, claim.basis) in seen and claim.basis != "none":
            raise ValueError(f"{' | '.join(claim.key)} is checked twice on basis {claim.basis}")
        seen.add((claim.key, claim.basis))
        rival = chosen.get(claim.key, claim)
        best = min(rival, claim, key=lambda c: BASES.index(c.basis))
        public = min((c.public_basis or c.basis for c in (rival, claim)), key=BASES.index)
        chosen[claim.key] = replace(best, public_basis=public)
    return chosen


def judge(
    claims: Iterable[Claim], printed: Mapping[Key, Printed], errata: Mapping[Key, str]
) -> dict[Key, Judgement]:
    """The verdict of each claimed cell. `errata` names the erratum proved of a cell."""
    chosen = strongest(claims)
    judged = {
        key: _judge_cell(claim, printed, chosen)
        for key, claim in chosen.items()
        if claim.rule != "follows" or claim.basis == "none"
    }
    for key in chosen.keys() - judged.keys():
        judged[key] = _follow(chosen[key], judged)
    for key in errata.keys() & judged.keys():
        remarks = [f"Erratum {errata[key]}."]
        judged[key] = replace(judged[key], verdict="erratum", remarks=remarks)
    return judged


def _follow(claim: Claim, judged: Mapping[Key, Judgement]) -> Judgement:
    if claim.partner is None or claim.partner not in judged:
        raise ValueError(f"{' | '.join(claim.key)} follows {claim.partner}, which is not checked")
    statistic = judged[claim.partner]
    if statistic.claim.basis != claim.basis:
        raise ValueError(f"{' | '.join(claim.key)} follows a cell that has another basis")
    remark = f"Takes the verdict of {' | '.join(statistic.claim.key[1:])}."
    return Judgement(claim, statistic.verdict, None, "follows its statistic", [remark])


def _judge_cell(
    claim: Claim, printed: Mapping[Key, Printed], chosen: Mapping[Key, Claim]
) -> Judgement:
    if claim.ours is None:
        return Judgement(claim, "not-checked")
    if claim.rule == "gap" and claim.partner == claim.key:
        remark = "The reference from which the other models' gaps are measured."
        return Judgement(claim, "inconclusive", None, "reference level", [remark])
    verdict = "agrees"
    deciding = written = _compare(claim, "ours", printed, chosen)
    remarks = [written.remark]
    if not written.within:
        verdict = "differs"
        if claim.reconciled is not None:
            read = _compare(claim, "reconciled", printed, chosen)
            remarks.append(read.remark and f"Under the reading: {read.remark}")
            if read.within:
                verdict, deciding = "reconciled", read
    too_wide = claim.span is not None and (deciding.tolerance or 0) > claim.span / 4
    # A miss stays a miss, however weak the check.
    if verdict != "differs" and (claim.unidentified or too_wide):
        verdict = "inconclusive"
        remarks.append(claim.unidentified or "The tolerance is over a quarter of the range.")
    return Judgement(claim, verdict, deciding.tolerance, deciding.rule, [r for r in remarks if r])


def _compare(
    claim: Claim, side: str, printed: Mapping[Key, Printed], chosen: Mapping[Key, Claim]
) -> Comparison:
    value: Value = getattr(claim, side)
    cell = printed[claim.key]
    ours, theirs = value.value, cell.value
    if value.deficit is not None:
        # One standard error from the top costs a log-likelihood one half; two cost two.
        limit = _STANDARD_ERRORS.get(claim.basis, 1) ** 2 / 2
        remark = f"The printed point costs our log-likelihood {value.deficit:.3g}."
        return Comparison(value.deficit <= limit, None, f"objective within {limit:g}", remark)
    if claim.rule == "exact" or isinstance(ours, str) or isinstance(theirs, str):
        return Comparison(ours == theirs or ours == cell.text, 0.0, "must be equal")
    if math.isinf(theirs):
        return Comparison(ours == theirs, 0.0, "must be equal")

    parts = {"half a printed unit": cell.half_unit, "rounding of the inputs": value.carried}
    remark = ""
    if claim.rule == "standard-error":
        parts = {"25% of the printed error": _STANDARD_ERROR_SHARE * abs(theirs), **parts}
    else:
        count = _STANDARD_ERRORS.get(claim.basis, 0)
        parts[f"{_MONTE_CARLO_ERRORS} Monte Carlo errors"] = _MONTE_CARLO_ERRORS * value.mc_se
        parts[f"{count} standard error{'s' * (count > 1)}"] = count * value.se
    if claim.rule == "gap":
        if claim.partner is None or claim.partner not in chosen:
            raise ValueError(f"the reference of {' | '.join(claim.key)} is not checked")
        reference = chosen[claim.partner]
        level = getattr(reference, side) or reference.ours
        if level is None:
            raise ValueError(f"the reference of {' | '.join(claim.key)} has no value")
        ours -= float(level.value)
        theirs -= float(printed[claim.partner].value)
        parts["rounding of the reference"] = printed[claim.partner].half_unit
        name = " | ".join(claim.partner[1:])
        remark = f"Judged by its gap to {name}: {ours:.4g} against a printed {theirs:.4g}."
    tolerance = sum(parts.values())
    within = abs(ours - theirs) <= tolerance + _FLOATING_POINT * max(abs(theirs), tolerance)
    words = " + ".join(name for name, size in parts.items() if size) or "must be equal"
    return Comparison(within, tolerance, words, remark)
