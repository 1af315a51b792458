#!/usr/bin/env bash
# Remakes the manual's figures from real runs, which go to runs/figures.
# Usage: docs/figures/remake.sh [NAME...]    by default all of them, which takes hours on two cores
set -euo pipefail

figures=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
cd "$figures/../.."
runs=runs/figures
wanted=" $* "

is_wanted() {
  [[ $wanted == "  " || $wanted == *" $1 "* ]]
}

# Usage: picture CASE [OPTIONS OF REPORT]
picture() {
  if is_wanted "$1"; then
    ./pycno run "$1" -n "${RANKS:-2}" -o "$runs/$1" --overwrite
    ./pycno report "$runs/$1" -o "$figures/$1.png" "${@:2}"
  fi
}

# Usage: study STUDY FILE...
study() {
  local file
  if is_wanted "verify-$1"; then
    # A study that misses a target exits 1, and its figures are wanted all the same.
    ./pycno verify "$1" -n "${RANKS:-2}" -o "$runs/verify" || (($? == 1))
    for file in "${@:2}"; do
      cp "$runs/verify/$1/$file" "$figures/verify-$1-$file"
    done
  fi
}

picture lock-exchange-2d
picture lock-exchange-3d
picture lock-exchange-3d-bricks
picture turbidity-current --field silt --time 6
picture dense-inflow
picture stratified-intrusion --field dye
picture rotating-lock-exchange
picture gresho
picture viscous-vortex
picture manufactured
picture benchmark
picture benchmark-stirred
picture benchmark-taylor-green --field pressure

if is_wanted first-run; then
  ./pycno run lock-exchange-2d -o "$runs/first-run" --overwrite --set boundary.ymin=no-slip \
    --set parameters.gamma=0.8 --set parameters.Re=250 --set 'mesh.cells=[80,10]'
  ./pycno report "$runs/first-run" -o "$figures/first-run.png"
fi

study lock-exchange-3d current.png front.svg
study manufactured density.svg velocity.svg
study gresho density-error-16.svg
study rayleigh-taylor tips.svg
study taylor-green kinetic_energy.svg
study time-to-accuracy cost.svg
