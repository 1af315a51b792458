# shellcheck shell=bash
# The commands test, lint, format and javadoc. Sourced by ./pycno, which calls them in the checkout's root.

describe_checks() {
  cat <<'EOF'
Usage: pycno test [MAVEN OPTIONS]   Installs what the tests need, lints, and runs all tests.
                                    With options, runs only the tests that they select.
       pycno test --quick           Runs the quick tests, in one process per module, without lint.
       pycno lint [MAVEN OPTIONS]   Checks layout, style, compiler warnings, shell and Python.
       pycno format                 Lays out the Java sources.
       pycno javadoc                Writes the reference of the Java API to target/javadoc.

Example:
  ./pycno test -Dtest=ArchitectureTest
EOF
}

# Usage: with_files NAME_PATTERN COMMAND...
with_files() {
  find . \( -name target -o -name .git -o -name runs \) -prune -o -type f -name "$1" -print0 |
    xargs -0 --no-run-if-empty "${@:2}"
}

lint_scripts() {
  local status=0 pattern
  for pattern in pycno run archive-classes '*.sh' '*.bash' '*.sbatch'; do
    with_files "$pattern" shellcheck --external-sources || status=1
  done
  with_files '*.py' flake8 --max-line-length=120 || status=1
  return "$status"
}

# Fails on any warning in a source file. -Werror would also fail on javac's Vector API notice.
lint_java() {
  local log=target/lint.log status=0 findings module
  mkdir -p target
  maven -Plint --fail-never "$@" compile checkstyle:check spotless:check >"$log" 2>&1 || status=1
  findings=$(grep -E '^\[(WARNING|WARN|ERROR)\] .*\.java|^\[ERROR\] Failed|^  ' "$log" | awk '!seen[$0]++' || true)
  if ((status != 0)) || grep -q '^\[' <<<"$findings"; then
    echo "$findings"
    # Maven would not compile these again, and so would not repeat their warnings.
    for module in */; do
      if grep -q "^\[WARNING\] .*/${module}src/main/" <<<"$findings"; then
        rm -rf "${module}target/lint/classes"
      fi
    done
    return 1
  fi
}

run_lint() {
  require build lint
  local status=0
  lint_scripts || status=1
  lint_java "$@" || status=1
  ((status == 0)) || die "lint failed. './pycno format' repairs Java layout; target/lint.log has more"
  say "lint passed"
}

run_format() {
  require build
  maven --quiet -Plint "$@" spotless:apply
}

# Documents the types that a release has promised to keep, and all that describes a problem.
run_javadoc() {
  local type sources=(solver/src/main/java/org/pycno/solver/model/*.java)
  use_current_build --version
  while read -r type; do
    sources+=(*/src/main/java/"${type//.//}".java)
  done < <(grep -h '^org[^$]*$' jobs/src/test/resources/released-api/* | sort -u)
  # shellcheck disable=SC2154  # use_current_build sets build
  "${JAVA_HOME:+$JAVA_HOME/bin/}javadoc" -quiet -Xdoclint:all,-missing -encoding UTF-8 -d target/javadoc \
    --add-modules jdk.incubator.vector -cp "$build/lib/*" "${sources[@]}"
  say "open target/javadoc/index.html"
}

# Prints "passed failed" from Surefire's reports. A skipped test counts as failed.
count_tests() {
  find . -maxdepth 4 -path '*/target/surefire-reports/TEST-*.xml' -exec cat {} + | awk '
    /^ *<testcase / { total++ }
    /^ *<(failure|error|skipped)[ \/>]/ { failed++ }
    END { print total - failed, failed + 0 }'
}

run_test() {
  local broken=0 passed failed option options=() needs=(lint test)
  for option; do
    if [[ $option == --quick ]]; then
      option=-Dpycno.quick=true
      needs=()
    fi
    options+=("$option")
  done
  require build run "${needs[@]}"
  if (($# == 0)); then
    (run_lint "$@") || broken=$((broken + 1))
  fi
  mkdir -p target
  rm -rf ./*/target/surefire-reports
  maven -Dmaven.test.failure.ignore -Dsurefire.failIfNoSpecifiedTests=false "${options[@]}" test 2>&1 |
    tee target/test.log || broken=$((broken + 1))
  # A test JVM that crashes leaves no report.
  if grep -q 'The forked VM terminated\|There was an error in the forked process' target/test.log; then
    broken=$((broken + 1))
  fi
  read -r passed failed < <(count_tests)
  echo "$passed passed, $((failed + broken)) failed"
  ((passed > 0 && failed + broken == 0))
}
