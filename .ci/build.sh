# shellcheck shell=bash disable=SC2154  # ./pycno sets root, and packages.sh sets mpj_jar
# Builds the release archive and unpacks it under target/builds. Sourced by ./pycno.
#
# Each state of the sources, at each commit, gets its own folder. So a rebuild never changes a running
# job's jars, and a build always names the commit that is checked out.

maven() {
  # Maven's runs are short: the optimising compiler and a parallel collector only slow them down.
  (cd "$root" && MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1 -XX:+UseSerialGC} \
    mvn --batch-mode --no-transfer-progress -Dstyle.color=never "-Dmpj.jar=$mpj_jar" \
    "-Dpycno.commit=$(source_commit)" "$@")
}

source_fingerprint() {
  (cd "$root" && find pom.xml ./*/pom.xml ./*/src -path '*/src/test' -prune -o -type f -print0 |
    LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum | cut -c 1-16)
}

# Prints the commit, with -dirty if the fingerprinted files differ from it, or "unknown".
source_commit() {
  local git=(git -C "$root" --no-optional-locks) commit changes
  # Without a .git of its own, git would answer for some repository around the sources.
  if [[ -e $root/.git ]] && commit=$("${git[@]}" rev-parse --short=12 HEAD 2>/dev/null) &&
    changes=$("${git[@]}" status --porcelain --untracked-files=all -- \
      pom.xml ':(glob)*/pom.xml' ':(glob)*/src/**' ':(glob,exclude)*/src/test/**' 2>/dev/null); then
    echo "$commit${changes:+-dirty}"
  else
    echo unknown
  fi
}

# Prints the folder that holds the build of the present sources, or is to hold it.
build_folder() {
  local stem commit built
  stem=$root/target/builds/$(source_fingerprint)
  commit=$(source_commit)
  # A compute node may have no git. It uses what the login node built from the same sources.
  if [[ $commit == unknown && -e $root/.git ]]; then
    for built in "$stem"-*; do
      if [[ -d $built && ($commit == unknown || $built -nt $stem-$commit) ]]; then
        commit=${built#"$stem"-}
      fi
    done
  fi
  echo "$stem-$commit"
}

remove_idle_builds() {
  local old
  for old in "$root"/target/builds/*/; do
    if [[ -z $(find "$old" -maxdepth 1 -name queued -mtime -90 2>/dev/null) ]]; then
      flock --nonblock "$old/conf/jvm.options" rm -rf "$old" 2>/dev/null || true
    fi
  done
}

build_into() {
  local log=$root/target/build.log unpacked
  say "building; this happens only when the sources or the commit have changed"
  # Maven would leave deleted resources in place.
  rm -rf "$root"/*/target/classes "$root"/jobs/target/pycno-*.tar.gz
  if ! maven --quiet -Dmaven.test.skip package >"$log" 2>&1 </dev/null; then
    head -n 40 "$log" >&2
    die "the build failed; all of its output is in $log"
  fi
  remove_idle_builds
  unpacked=$(mktemp -d "$root/target/unpacking.XXXXXX")
  chmod 755 "$unpacked"
  tar -xzf "$root"/jobs/target/pycno-*.tar.gz -C "$unpacked" --strip-components=1 --no-same-owner
  mv -T "$unpacked" "$1"
  # The archive is only a help. Its run must not join the MPI job that this launcher may be a rank of.
  (
    unset "${!OMPI_@}" "${!PMI@}" "${!SLURM_@}" "${!PALS_@}"
    "$1/bin/archive-classes" </dev/null >>"$log" 2>&1
  ) || true
}

# Sets `build` to the folder built from the present sources. $1 is the command about to run.
use_current_build() {
  local libraries=run
  case $1 in
    '' | -* | cases | completion | doctor | report) libraries='' ;;
  esac
  build=$(build_folder)
  if [[ ! -d $build ]]; then
    mkdir -p "$root/target/builds" 2>/dev/null || true
    [[ -w $root/target/builds ]] || die "cannot build, because $root/target is not writable"
    # Of several launchers, such as the ranks of one job, the first builds and the others wait.
    {
      flock 9 || die "cannot lock $root/target; build on a file system that has locks"
      if [[ ! -d $build ]]; then
        require build ${libraries:+"$libraries"}
        build_into "$build"
      fi
    } 9>"$root/target/build.lock"
  fi
  [[ -z $libraries ]] || require run
  # Batch scripts name this build, so that editing the sources cannot change a waiting job.
  if [[ $1 == submit || $1 == scale ]]; then
    touch "$build/queued" 2>/dev/null || true
  fi
  # Held until the program ends, to mark this build as in use.
  exec 8<"$build/conf/jvm.options"
  flock --shared 8 2>/dev/null || true
}
