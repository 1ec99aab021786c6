STEPS += [
    Step(
        "hurlimann2004",
        "2_margins_and_copulas",
        exhibits=["text_2", "table_margins", "figure_linear_spearman"],
        datasets=["smi_stocks_1998_1999"],
    ),
    Step(
        "hurlimann2004",
        "5_fitting",
        exhibits=[
            "table_5_unnumbered_classes",
            "table_5_1",
            "table_5_2",
            "table_5_1_wide_classes",
            "table_5_2_wide_classes",
            "text_5",
            "table_boundaries",
            "figure_boundaries",
            "table_recovery",
        ],
        datasets=["smi_stocks_1998_1999"],
        simulation=True,
    ),
    Step(
        "hurlimann2004",
        "6_covariance",
        exhibits=["table_covariance_formula", "table_6_1", "table_6_1_from_print"],
        datasets=["smi_stocks_1998_1999"],
    ),
    Step(
        "hurlimann2004",
        "beyond",
        exhibits=["table_beyond", "figure_beyond"],
        datasets=["smi_stocks_1998_1999", "smi_stocks_after"],
    ),
]
