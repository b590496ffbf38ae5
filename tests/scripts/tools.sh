# shellcheck shell=bash
# Finds the tools that tests/run needs, and installs those that are missing.

fail() {
  echo "tests/run: $*" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null
}

target_folder() {
  cargo metadata --no-deps --format-version 1 | sed 's/.*"target_directory":"\([^"]*\)".*/\1/'
}

as_root() {
  if ((EUID == 0)); then "$@"; else has sudo && sudo "$@"; fi
}

apt_install() {
  has apt-get || return
  echo "Installing $* with apt"
  # One unreachable source fails the update, but the others may have the packages.
  as_root apt-get update -qq || true
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 "$@"
}

brew_install() {
  has brew && brew install "$@"
}

# Takes a folder and a package.
conda_install() {
  has micromamba && micromamba create --yes --quiet --prefix "$1" --override-channels --channel conda-forge "$2"
}

need_rust() {
  has cargo || PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
  has cargo || fail "Rust is missing. Install it from https://rustup.rs"
  has cc || apt_install build-essential ||
    fail "a C compiler is missing. Install one (on macOS: xcode-select --install)"
}

# Takes a cargo subcommand, and the rustup component that has it.
need_rust_component() {
  need_rust
  cargo "$1" --version &>/dev/null || { has rustup && rustup component add "$2"; } ||
    fail "$2 is missing. Install it the way that you installed Rust"
}

need_shellcheck() {
  has shellcheck || apt_install shellcheck || brew_install shellcheck ||
    fail "shellcheck is missing. Install it from https://www.shellcheck.net"
}

# Fails where there is none to be had: Debian has no package of it.
want_actionlint() {
  need_rust
  local folder
  folder=$(target_folder)/actionlint
  PATH=$PATH:$folder/bin
  has actionlint || conda_install "$folder" actionlint || brew_install actionlint
}

find_libfaketime() {
  local library
  for library in /usr/lib/*/faketime/libfaketimeMT.so.1 /usr/lib*/{,lib}faketime/libfaketimeMT.so.1; do
    [[ -f $library ]] && echo "$library" && return
  done
  return 1
}

# Exports TILEJAM_TEST_LIBFAKETIME where there is one to be had. Without it, a few tests skip.
want_libfaketime() {
  find_libfaketime >/dev/null || apt_install libfaketime || true
  if TILEJAM_TEST_LIBFAKETIME=$(find_libfaketime); then export TILEJAM_TEST_LIBFAKETIME; fi
}

# The same versions as in client/build.rs.
has_recent_node() {
  has npm && has node && node -e '
    const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major > 22 || (major == 22 && minor >= 12) || (major == 20 && minor >= 19) ? 0 : 1)'
}

# Takes a folder. npm's `node` package is not from the makers of Node, so it is the last resort.
install_node_in() {
  echo "Installing Node.js 22 in $1"
  conda_install "$1" nodejs=22 && return
  has npm && npm install --prefix "$1" --no-audit --no-fund node@22 npm@11
}

# Some distributions ship a Node that is too old for Vite. A newer one then goes into the target
# folder, and leaves the machine's own alone.
need_node() {
  has_recent_node && return
  need_rust
  local folder
  folder=$(target_folder)/node
  PATH=$folder/bin:$folder/node_modules/.bin:$PATH
  has npm || apt_install nodejs npm || brew_install node || true
  has_recent_node || install_node_in "$folder" || true
  hash -r
  has_recent_node ||
    fail "Node.js is missing or too old. Install 22.12 or later, with npm, from https://nodejs.org"
}

# Takes a folder, and installs its packages unless they are there from the same lock file.
need_npm_packages() {
  need_node
  local installed=$1/node_modules/.installed-lock.json
  cmp -s "$1/package-lock.json" "$installed" && return
  (cd "$1" && npm ci --include=dev --no-audit --no-fund)
  cp "$1/package-lock.json" "$installed"
}

has_recent_python() {
  has python3 && python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null
}

# Exports TILEJAM_TEST_PYTHON: that of an environment in the target folder, with requirements.txt.
need_python() {
  need_rust
  local folder
  folder=$(target_folder)/python
  if ! cmp -s tests/requirements.txt "$folder/installed.txt"; then
    has_recent_python || apt_install python3 python3-venv || brew_install python || true
    has_recent_python || fail "Python 3.11 or later is missing. Install it from https://www.python.org"
    python3 -m venv --clear "$folder"
    "$folder/bin/pip" install --quiet --disable-pip-version-check --requirement tests/requirements.txt
    cp tests/requirements.txt "$folder/installed.txt"
  fi
  export TILEJAM_TEST_PYTHON=$folder/bin/python
}

find_chromium() {
  local browser
  for browser in chromium-headless-shell chromium chromium-browser google-chrome google-chrome-stable \
    "/Applications/Chromium.app/Contents/MacOS/Chromium" \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    # Ubuntu's is a stub that fails where there are no snaps.
    "$browser" --version &>/dev/null && command -v "$browser" && return
  done
  return 1
}

download_chromium() {
  need_npm_packages tests >&2
  cd tests && npx playwright install --with-deps --no-shell chromium >&2 &&
    node -p 'require("@playwright/test").chromium.executablePath()'
}

# Exports TILEJAM_CHROMIUM.
need_chromium() {
  if [[ -z ${TILEJAM_CHROMIUM:-} ]]; then
    # It takes half the processor time of the whole browser, which builds a window for each visitor.
    has chromium-headless-shell || apt_install chromium-headless-shell fonts-liberation || true
    find_chromium >/dev/null || apt_install chromium fonts-liberation || true
    TILEJAM_CHROMIUM=$(find_chromium || download_chromium) ||
      fail "Chromium is missing. Install it, or set TILEJAM_CHROMIUM to its path"
  fi
  [[ -x $TILEJAM_CHROMIUM ]] || fail "TILEJAM_CHROMIUM is $TILEJAM_CHROMIUM, which is not a program"
  export TILEJAM_CHROMIUM
}
