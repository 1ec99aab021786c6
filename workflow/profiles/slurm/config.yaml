# ./run snakemake --profile workflow/profiles/slurm --config effort=deep
# Each rule states its own memory and time; docs/cluster.md says how to name your partition.
executor: slurm
jobs: 100
latency-wait: 60

# Jobs of a few seconds share a submission, and run in it one after another.
cores: 1
group-components:
  datasets: 40
  short: 6
