# Chapters 2 and 3
STEPS += [
    Step(
        "bouye2003",
        "2_2_bounds_and_measures",
        exhibits=[
            "table_2_unnumbered_notation",
            "table_2_unnumbered_contingency",
            "text_2_2",
            *(f"figure_2_{number}" for number in range(1, 6)),
            "table_association_measures",
        ],
    ),
    Step(
        "bouye2003",
        "2_5_empirical_dependence",
        exhibits=["figure_2_6", "figure_2_7"],
        datasets=["msci_uk_fr_1987_2002"],
    ),
    Step(
        "bouye2003",
        "2_7_estimation_methods",
        exhibits=["figure_2_8", "table_estimation_methods"],
        simulation=True,
    ),
    Step("bouye2003", "3_3_extreme_value_copulas", exhibits=["table_3_unnumbered_types"]),
    Step(
        "bouye2003",
        "3_4_estimation",
        exhibits=[
            "table_3_1",
            "table_3_2",
            "table_3_3",
            "figure_3_1",
            "figure_3_2",
            "figure_3_unnumbered_structures",
            "table_gev_100_days",
            "table_gev_recovery",
            "table_trivariate_100_days",
            "table_trivariate_recovery",
            "table_cox_tests",
        ],
        datasets=["msci_ge_us_jp_1981_2001"],
        simulation=True,
    ),
    Step(
        "bouye2003",
        "3_5_risk_management",
        exhibits=[
            "table_3_4",
            "table_3_5",
            "table_3_6",
            "table_3_unnumbered_portfolios",
            "figure_3_3",
            "figure_3_4",
            "figure_3_5",
            "table_stress_from_our_fits",
            "table_risk_from_our_fits",
        ],
        datasets=["msci_ge_us_jp_1981_2001"],
        simulation=True,
    ),
    Step(
        "bouye2003",
        "beyond_ch3",
        exhibits=["figure_block_length", "table_stress_exceedances"],
        datasets=["msci_uk_fr_after", "msci_ge_us_jp_1981_2001", "msci_ge_us_jp_after"],
    ),
]

# Chapter 4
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

# Chapter 5
STEPS += [
    Step(
        "bouye2003",
        "5_6_curves",
        exhibits=[
            "figure_5_1",
            "figure_5_2",
            "figure_c_quantile_families",
            "figure_c_quantile_drift",
            "table_c_quantile_properties",
            "table_c_quantile_linear",
            "table_c_quantile_recovery",
            "table_c_quantile_false_drift",
        ],
    ),
    Step(
        "bouye2003",
        "5_7_1_weekly",
        exhibits=[
            *(f"table_5_{number}" for number in range(1, 11)),
            *(f"figure_5_{number}" for number in range(3, 16)),
            "table_c_quantile_search",
            "figure_c_quantile_loss",
        ],
        datasets=["fx_weekly_1992_2002"],
        simulation=True,
    ),
    Step(
        "bouye2003",
        "5_7_2_daily",
        exhibits=[
            "table_5_11",
            "table_5_12",
            "table_copulas_on_weekly_rates",
            "table_bb3_mass",
            "table_bb3_false_wins",
        ],
        datasets=["fx_daily_2000_2002", "fx_weekly_1992_2002"],
    ),
    Step(
        "bouye2003",
        "5_9_appendix",
        exhibits=[
            *(f"table_5_{number}" for number in range(13, 31)),
            "table_5_unnumbered_own_lag",
            "figure_bb3_by_level",
        ],
        datasets=["fx_daily_2000_2002"],
        shards=2,
        simulation=True,
    ),
    Step(
        "bouye2003",
        "beyond_ch5",
        exhibits=["figure_beyond_ch5"],
        datasets=[
            "fx_weekly_1992_2002",
            "fx_weekly_after",
            "fx_daily_2000_2002",
            "fx_daily_2000_2002_after",
        ],
    ),
]
