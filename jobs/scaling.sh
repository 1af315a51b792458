#!/usr/bin/env bash
# Submits a weak scaling study of the benchmark, one job for each rank count.
# Run it on a login node. Further options are passed on, and win over those here:
#   jobs/scaling.sh --account my-project --module petsc
home=$(dirname "$(readlink -f "$0")")/..
PATH=$home/bin:$home:$PATH

exec pycno scale benchmark --weak --ranks 1,8,27,64,216 --slurm --time 30m \
  --sbatch=--exclusive --mem 0 "$@"
