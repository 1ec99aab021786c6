from cotail.replication.conclusions import count_holding


def test_unrelated_series_decide_only_where_nothing_is_closer():
    rows = [
        ("a", "paper", "same-data", True),
        ("a", "paper", "none", False),
        ("a", "later", "none", False),
        ("b", "paper", "stand-in", True),
        ("b", "paper", "", False),
        ("c", "paper", "none", False),
    ]
    keys = ("name", "scope", "basis", "holds")
    record = {"findings": [dict(zip(keys, row, strict=True)) for row in rows]}
    assert count_holding([record], on_other_data=False) == "1 of 2"
    assert count_holding([record], on_other_data=True) == "0 of 1"
