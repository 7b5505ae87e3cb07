# shellcheck shell=bash
# Installing and building, shared by packaging/run, tests/run and .ci/. Everything here writes to standard
# error and leaves standard input and the working directory alone, since those belong to the program.

root=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
build=$root/build

build_packages=(
    g++ cmake ninja-build
    qt6-base-dev qt6-svg-dev qt6-qpa-plugins libgl-dev fonts-dejavu-core
    libqcustomplot-dev libqcustomplot2.1-qt6
    nlohmann-json3-dev libcli11-dev libcadical-dev libglpk-dev zlib1g-dev
    minizinc
    # For cpack, which finds the dependencies of the Debian package with them.
    dpkg-dev file
)

# The tests run the shards of a comparison under GNU parallel, step through an exported page in Chromium,
# read a PDF with pdftotext, and validate the installed desktop files.
test_packages=(parallel chromium poppler-utils appstream desktop-file-utils libglib2.0-bin)

die() {
    printf '%s\n' "$@" >&2
    exit 2
}

die_with_requirements() {
    die "$1" \
        "Proofwalk needs a C++20 compiler (GCC 12 or later), CMake 3.22, Ninja, and the development files of" \
        "Qt 6 (base and SVG), QCustomPlot for Qt 6, nlohmann-json, CLI11, CaDiCaL and GLPK. On Debian these are:" \
        "  ${build_packages[*]}"
}

has() {
    command -v "$1" >/dev/null
}

# Installs those of the Debian packages that are missing. Elsewhere the build says what it lacks.
install_missing() {
    has apt-get && has dpkg-query || return 0
    local installed package missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Missing packages: ${missing[*]}" >&2
    if ((EUID != 0)); then
        # Having sudo is not the same as being allowed to use it.
        if ! has sudo || ! sudo apt-get --version >/dev/null </dev/null; then
            die "Installing them needs root. As root, run this, and then try again:" \
                "  apt-get update; apt-get install --no-install-recommends ${missing[*]}"
        fi
        as_root=(sudo)
    fi
    # One unreachable source fails the update, though the others may have all that is needed.
    "${as_root[@]}" apt-get update >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}" >&2 </dev/null ||
        die_with_requirements "Could not install ${missing[*]}."
}

# A job for each core, but no more than memory allows at about 1 GB a compiler.
job_count() {
    if [[ -n ${CMAKE_BUILD_PARALLEL_LEVEL:-} ]]; then
        echo "$CMAKE_BUILD_PARALLEL_LEVEL"
        return
    fi
    local cores gigabytes
    cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
    gigabytes=$(awk '/^MemAvailable:/ { print int($2 / 1000000) }' /proc/meminfo 2>/dev/null || true)
    gigabytes=${gigabytes:-$cores}
    echo $((gigabytes < 1 ? 1 : gigabytes < cores ? gigabytes : cores))
}

is_configured() {
    [[ -f $build/build.ninja || -f $build/Makefile ]]
}

# Arguments go to CMake.
configure() {
    has cmake || die_with_requirements "CMake was not found."
    if [[ ! -f $build/CMakeCache.txt ]] && has ninja; then
        set -- -G Ninja "$@"
    fi
    cmake -S "$root" -B "$build" "$@" >&2 </dev/null || die_with_requirements "The build could not be configured."
}

# Arguments go to "cmake --build".
compile() {
    local lock=()
    # Two runs at once would write the same object files.
    if has flock; then
        lock=(flock --close "$build")
    fi
    "${lock[@]}" cmake --build "$build" --parallel "$(job_count)" "$@" >&2 </dev/null || die "The build failed."
}

# Only some tests need Pumpkin, and they are skipped without it, so nothing here is fatal.
install_pumpkin() {
    local oldest=1.85 version
    if has pumpkin-solver || [[ -x $HOME/.cargo/bin/pumpkin-solver ]]; then
        return 0
    fi
    local PATH=$HOME/.cargo/bin:$PATH
    if has cargo; then
        version=$(cargo --version | cut -d ' ' -f 2) || true
    else
        version=$(LC_ALL=C apt-cache policy rustc 2>/dev/null | awk '/Candidate: [0-9]/ { print $2 }') || true
    fi
    if ! printf '%s\n' "$oldest" "${version:-0}" | sort -CV; then
        echo "pumpkin-solver needs Rust $oldest or later (available: ${version:-none}); its tests will be skipped." >&2
        return 0
    fi
    has cargo || (install_missing cargo) || true
    cargo install pumpkin-solver --version 0.5.0 --locked --jobs "$(job_count)" >&2 </dev/null ||
        echo "pumpkin-solver could not be installed; its tests will be skipped." >&2
}

# Where the virtual environment for a requirements file is kept. Checkouts with the same file share it.
python_environment() {
    echo "${XDG_CACHE_HOME:-$HOME/.cache}/proofwalk/python-$(sha256sum <"$1" | cut -c 1-16)"
}

# Fills that environment. The file "ready" comes last, so an interrupted attempt is started afresh.
install_python_packages() {
    local environment
    environment=$(python_environment "$1")
    [[ ! -e $environment/ready || ! -x $environment/bin/python ]] || return 0
    python3 -c 'import ensurepip' 2>/dev/null || (install_missing python3-venv) || return 1
    echo "Installing the Python packages in $1" >&2
    python3 -m venv --clear "$environment" >&2 &&
        "$environment/bin/python" -m pip install --quiet --disable-pip-version-check -r "$1" >&2 </dev/null &&
        touch "$environment/ready"
}

build_with_tests() {
    install_missing "${build_packages[@]}" "${test_packages[@]}"
    # The FlatZinc that Chuffed's library writes is tested where it is packaged, which is from Debian 13 on.
    if apt-cache show chuffed-flatzinc >/dev/null 2>&1; then
        install_missing chuffed-flatzinc
    fi
    # Changing the flags of a build that packaging/run has made would compile all of it again.
    is_configured || configure -DPROOFWALK_WERROR=ON
    configure -DPROOFWALK_TESTS=ON
    compile --target all
}

# Runs ctest without a display. The first argument multiplies the time after which a suite counts as hung, and
# the others go to ctest.
run_suites() {
    local seconds=$((600 * $1 * ${PROOFWALK_TEST_SCALE:-1}))
    shift
    unset DISPLAY WAYLAND_DISPLAY
    export QTEST_FUNCTION_TIMEOUT=$((seconds < 2000000 ? seconds * 1000 : 2000000000))
    local status=0
    ctest --test-dir "$build" --output-on-failure --no-tests=error --parallel "$(job_count)" \
        --timeout "$seconds" "$@" || status=$?
    # ctest says only "Passed" of a suite that skipped some of its tests.
    grep -as '^SKIP' "$build/Testing/Temporary/LastTest.log" || true
    return "$status"
}
