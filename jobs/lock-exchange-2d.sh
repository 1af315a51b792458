#!/usr/bin/env bash
# Submits the published 2D lock exchange, on all cores of one node.
# Run it on a login node. Further options are passed on, and win over those here:
#   jobs/lock-exchange-2d.sh --account my-project --module petsc
home=$(dirname "$(readlink -f "$0")")/..
PATH=$home/bin:$home:$PATH

exec pycno submit lock-exchange-2d-published --nodes 1 --time 24h "$@"
