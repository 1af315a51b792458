# shellcheck shell=bash
# What Pycno needs from the system, and how to get it. Sourced by ./pycno.

say() {
  printf 'pycno: %s\n' "$*" >&2
}

die() {
  say "$@"
  exit 1
}

has() {
  command -v "$1" >/dev/null
}

# The versions that are part of the packages' names, on the two releases of Debian that are known.
debian=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release 2>/dev/null || true)
case $debian in
  trixie) jdk=21 petsc=3.22 hdf5=310 ;;
  *) jdk=17 petsc=3.18 hdf5=103-1 ;;
esac

mpj_jar=${PYCNO_MPJ_JAR:-/usr/share/java/mpj.jar}

# Usage: provided LIBRARY SETTING. True if the setting is not empty or the loader path has it.
provided() {
  local folder folders
  [[ -z $2 ]] || return 0
  IFS=: read -ra folders <<<"${LD_LIBRARY_PATH:-/nonexistent}"
  for folder in "${folders[@]}"; do
    compgen -G "$folder/lib$1*.so*" >/dev/null && return 0
  done
  return 1
}

# The *_packages functions print Debian package names, leaving out what the user has pointed at.
build_packages() {
  has "${JAVA_HOME:+$JAVA_HOME/bin/}javac" || echo "openjdk-$jdk-jdk-headless"
  has mvn || echo maven
  [[ -f $mpj_jar ]] || echo libmpj-java
}

run_packages() {
  provided mpi "${PYCNO_LIBMPI:-}" || echo openmpi-bin
  provided petsc "${PYCNO_LIBPETSC:-}${PETSC_DIR:-}" || echo "libpetsc-real$petsc"
  provided hdf5 "${PYCNO_LIBHDF5:-}${HDF5_DIR:-}" || echo "libhdf5-openmpi-$hdf5"
  provided metis "${PYCNO_LIBMETIS:-}${METIS_DIR:-}" || echo libmetis5
}

lint_packages() {
  echo shellcheck flake8
}

test_packages() {
  echo "libpetsc64-real$petsc libpetsc-complex$petsc libhdf5-$hdf5 mpich"
  # SLURM opens PMIx by the name that only the -dev package has.
  echo slurm-wlm libpmix-dev munge iproute2 procps python3 git
}

# Prints those of the given packages that are not installed.
absent() {
  local package installed
  # shellcheck disable=SC2016  # dpkg-query expands these itself
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package; do
    [[ $'\n'$installed == *$'\n'"$package installed"* ]] || echo "$package"
  done
}

apt_install() {
  local sudo=() answer command="apt-get update && apt-get install --no-install-recommends $*"
  say "these Debian packages are needed: $*"
  if ((EUID != 0)); then
    if ! has sudo || [[ ! -t 0 ]]; then
      die "install them as root, then try again: $command"
    fi
    read -rp "Install them with sudo? [y/N] " answer || true
    [[ $answer == [yY]* ]] || die "nothing was installed. To do it yourself, as root: $command"
    sudo=(sudo)
  fi
  local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  say "installing them; this takes a few minutes"
  "${apt[@]}" update >&2 || say "some package lists could not be updated; trying with the rest"
  local log
  if ! log=$("${apt[@]}" install -y --no-install-recommends "$@" 2>&1 </dev/null); then
    tail -n 30 <<<"$log" >&2
    die "the installation failed"
  fi
}

# Native libraries are left to `pycno doctor`, which looks for them as a run does.
explain_missing_tools() {
  local package missing=0
  for package; do
    case $package in
      openjdk-*) say "missing: a JDK, 17 or newer. Put javac on PATH or set JAVA_HOME." ;;
      maven) say "missing: Maven 3.8 or newer. Put mvn on PATH." ;;
      libmpj-java) say "missing: MPJ Express 0.44. Set PYCNO_MPJ_JAR to its mpj.jar." ;;
      shellcheck | flake8)
        has "$package" && continue
        say "missing: $package. Put it on PATH."
        ;;
      *) continue ;;
    esac
    missing=1
  done
  ((missing == 0)) || die "packages are installed automatically on Debian 12 and 13 only"
}

# Usage: require build run ...
require() {
  local group wanted missing
  read -ra wanted <<<"$(for group; do "${group}_packages"; done | tr '\n' ' ')"
  ((${#wanted[@]} > 0)) || return 0
  if [[ $debian == bookworm || $debian == trixie ]]; then
    mapfile -t missing < <(absent "${wanted[@]}")
    ((${#missing[@]} == 0)) || apt_install "${missing[@]}"
  else
    explain_missing_tools "${wanted[@]}"
  fi
}
