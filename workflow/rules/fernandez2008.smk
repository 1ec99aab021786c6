STEPS += [
    Step("fernandez2008", "2_methods", exhibits=["figure_threshold_choice"]),
]
