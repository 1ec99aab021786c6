"""Each dataset is assembled once per run, from packages, public files or a user's own."""

from cotail.data.catalog import dataset_files

MIRROR = config["data_mirror"] if config["data"] == "public" else None
DATA_CODE = fingerprint("import cotail.data.registry")


rule dataset:
    input:
        lambda wildcards: dataset_files(
            project.REGISTRY,
            wildcards.name,
            config["data"],
            mirror=Path(str(MIRROR)) if MIRROR else None,
            replacement=config["datasets"].get(wildcards.name),
        ),
    output:
        dataset_path("{name}"),
    log:
        logs("dataset_{name}"),
    params:
        python=PYTHON,
        code=lambda wildcards, input: DATA_CODE + fingerprint("", map(Path, input)),
        settings=lambda wildcards: json.dumps(
            {
                "data": config["data"],
                "data_mirror": MIRROR and str(MIRROR),
                "replacement": config["datasets"].get(wildcards.name),
            }
        ),
    resources:
        mem_mb=1000,
        runtime=10,
    conda:
        ENVIRONMENT
    shell:
        "{params.python:q} -m cotail.replication.jobs dataset --settings {params.settings:q}"
        " --output {output:q} --log {log:q}"
