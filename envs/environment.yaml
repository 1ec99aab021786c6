# conda env create -f envs/environment.yaml && conda activate cotail && snakemake --cores 2
name: cotail
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  # The same pins as ./run, so that both give the same numbers.
  - pip:
      - -r requirements.txt
      - -e ..
