include: "workflow/rules/common.smk"


for rules_file in paper_rules():

    include: rules_file


include: "workflow/rules/data.smk"
include: "workflow/rules/notebooks.smk"
include: "workflow/rules/scorecard.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        [paper_files(paper) for paper in PAPERS],
        rules.scorecard.output,
        rules.report.output,
