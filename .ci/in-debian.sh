#!/usr/bin/env bash
# Runs a command on a copy of this checkout, in a minimal Debian root that it makes on first use.
# Usage, as root: .ci/in-debian.sh trixie ./pycno test
set -euo pipefail

checkout=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
if (($# < 2)) || [[ ! $1 =~ ^[a-z]+$ ]] || ((EUID != 0)); then
  echo "Usage, as root: $0 bookworm|trixie COMMAND..." >&2
  exit 2
fi
root=$checkout/target/debian/$1

if [[ ! -e $root/.complete ]]; then
  command -v debootstrap >/dev/null || apt-get install -y --no-install-recommends debootstrap
  rm -rf --one-file-system "$root"
  mkdir -p "$root"
  debootstrap --variant=minbase "$1" "$root" >"$root.log"
  # Packages must not start their daemons from inside the root.
  printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
  chmod +x "$root/usr/sbin/policy-rc.d"
  touch "$root/.complete"
fi

rm -rf --one-file-system "$root/pycno"
mkdir -p "$root/pycno" "$root/root/.m2" ~/.m2
git -C "$checkout" ls-files -z --cached --others --exclude-standard |
  tar -C "$checkout" --null --files-from=- --ignore-failed-read -cf - | tar -C "$root/pycno" -xf -
cp /etc/hosts /etc/resolv.conf "$root/etc/"

# The mounts belong to a namespace of their own, and vanish with the command. The tests make
# namespaces too, which a mere chroot would not allow.
# shellcheck disable=SC2016  # the inner shell expands these
exec unshare --mount bash -ec '
  root=$1
  shift
  mount --bind "$root" "$root"
  for folder in /proc /sys /dev; do mount --rbind "$folder" "$root$folder"; done
  mount --bind ~/.m2 "$root/root/.m2"
  cd "$root"
  pivot_root . mnt
  hash -r
  umount --lazy /mnt
  exec env -i -C /pycno HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 "$@"
' bash "$root" "${@:2}"
