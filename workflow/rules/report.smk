"""The static site that a reviewer reads."""

REPORT_FILES = sorted(
    path
    for path in (project.PACKAGE / "replication" / "report").rglob("*")
    if path.is_file() and "__pycache__" not in path.parts
)


rule report:
    input:
        [paper_files(paper) for paper in PAPERS],
        rules.scorecard.output,
    output:
        RESULTS / "report" / "index.html",
    log:
        logs("report"),
    params:
        python=PYTHON,
        code=fingerprint("import cotail.replication.report.site", REPORT_FILES),
        settings=as_argument(SETTINGS),
    resources:
        mem_mb=1000,
        runtime=10,
    conda:
        ENVIRONMENT
    shell:
        "{params.python:q} -m cotail.replication.jobs report --settings {params.settings:q}"
        " --output {output:q} --log {log:q}"
