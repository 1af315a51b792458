#!/usr/bin/env bash
# Submits the published 3D lock exchange, on all cores of four nodes.
# Run it on a login node. Further options are passed on, and win over those here:
#   jobs/lock-exchange-3d.sh --account my-project --module petsc
home=$(dirname "$(readlink -f "$0")")/..
PATH=$home/bin:$home:$PATH

exec pycno submit lock-exchange-3d-published --nodes 4 --time 24h "$@"
