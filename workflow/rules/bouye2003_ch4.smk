STEPS += [
    Step(
        "bouye2003",
        "4_5_markov_models",
        exhibits=[
            "table_4_1",
            *(f"figure_4_{number}" for number in (1, 2, 3, 4, 11, 12)),
            "figure_autoregression",
        ],
    ),
    Step(
        "bouye2003",
        "4_7_1_margins",
        exhibits=[
            "table_a_1",
            "table_a_1_without_zeros",
            "table_burr_goodness_of_fit",
            "table_burr_recovery",
            "figure_4_13",
            "figure_4_14",
        ],
        datasets=["five_indices_1983_2000"],
    ),
    Step(
        "bouye2003",
        "4_7_2_copulas",
        exhibits=[
            "table_4_2",
            "table_4_3",
            "table_markov_order",
            "table_serial_rivals",
            "table_genest_rivest",
            "table_gumbel_recovery",
            *(f"figure_4_{number}" for number in range(5, 10)),
        ],
        datasets=["five_indices_1983_2000"],
    ),
    Step(
        "bouye2003",
        "4_8_auto_concordance",
        exhibits=[
            *(f"table_4_{number}" for number in range(4, 11)),
            "table_auto_concordance_gaps",
            "figure_4_10",
        ],
        datasets=["five_indices_1983_2000", "dm2000_2_durations"],
    ),
    Step(
        "bouye2003",
        "beyond_ch4",
        exhibits=["figure_beyond_ch4"],
        datasets=["five_indices_1983_2000", "indices_after_2000"],
    ),
]
