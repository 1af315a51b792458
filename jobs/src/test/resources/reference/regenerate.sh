#!/usr/bin/env bash
# Works the reference integrals out afresh with FEniCS, in which Pycno has no part.
# Usage: regenerate.sh FOLDER [CASE...]    writes FOLDER/CASE.csv, by default for every case
# It needs Debian 12's python3-dolfin, python3-dolfinx, python3-meshio and python3-scipy.
set -euo pipefail

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
folder=${1:?give a folder for the results}
cases=("${@:2}")
if ((${#cases[@]} == 0)); then
  mapfile -t cases < <(basename -s .toml "$here"/*.toml)
fi

mkdir -p "$folder"
for name in "${cases[@]}"; do
  case $name in
    gresho | lock-* | ramp-* | swirl-*) program=fenics_reference.py ;;
    *) program=fenicsx_reference.py ;;
  esac
  echo "$name, with $program"
  /usr/bin/python3 "$here/$program" "$here/$name.toml" "$folder/$name.csv"
done
