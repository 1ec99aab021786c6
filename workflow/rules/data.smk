"""Each dataset is assembled once per run, from packages, public files or a user's own."""


rule dataset:
    input:
        dataset_inputs,
    output:
        dataset_path("{name}"),
    log:
        logs("dataset_{name}"),
    params:
        python=PYTHON,
        code=dataset_code,
        settings=dataset_settings,
    priority: 50
    group:
        "datasets"
    resources:
        mem_mb=400,
        runtime=2,
    conda:
        ENVIRONMENT
    shell:
        "{params.python:q} -m cotail.replication.jobs dataset --settings {params.settings:q}"
        " --output {output:q} --log {log:q}"
