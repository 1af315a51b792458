#!/usr/bin/env bash
# Runs a command with Pycno pointed at MPICH. Debian's PETSc is built for Open MPI, so the first use
# builds one from Debian's source package, in target/mpich.
# Usage, as root: .ci/with-mpich.sh ./pycno run gresho -n 2
set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
# shellcheck source=.ci/packages.sh
source "$root/.ci/packages.sh"
work=$root/target/mpich

mpich_packages() {
  echo mpich libmpich-dev "libhdf5-mpich-$hdf5" dpkg-dev gcc make python3 libblas-dev liblapack-dev
}

# The list of sources is a private copy, so that the system's stays as it is.
fetch_petsc() {
  mkdir -p lists/partial sources
  # shellcheck disable=SC2016  # apt expands this itself
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' "Codename: $debian" |
    sed -n "1s#.*#deb-src & $debian main#p" >sources/petsc.list
  local apt=(apt-get -qq -o "Dir::State::Lists=$work/lists" -o "Dir::Etc::SourceParts=$work/sources"
    -o Dir::Etc::SourceList=/dev/null -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
  "${apt[@]}" update
  "${apt[@]}" source --download-only petsc
  tar -xf petsc_*.orig.tar.* --one-top-level=petsc --strip-components=1
}

build_petsc() {
  ./configure --prefix="$work/install" --with-cc=mpicc.mpich --with-cxx=0 --with-fc=0 --with-x=0 \
    --with-mpiexec=mpiexec.mpich --with-debugging=0 COPTFLAGS=-O1
  make all install
}

require mpich
if [[ ! -e $work/install/lib/libpetsc.so ]]; then
  say "building PETSc against MPICH; the log is $work.log"
  rm -rf "$work"
  mkdir -p "$work"
  (cd "$work" && fetch_petsc && cd petsc && build_petsc) >"$work.log" 2>&1 || die "that failed"
fi

export PETSC_DIR=$work/install PYCNO_MPIRUN=mpiexec.mpich UCX_TLS=self,sm
PYCNO_LIBHDF5=$(dpkg -L "libhdf5-mpich-$hdf5" | grep -m 1 '/libhdf5_mpich\.so\.')
export PYCNO_LIBHDF5
exec "$@"
