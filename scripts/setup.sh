# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` installs one tool if it is missing.
# Tools and compiled dependencies are kept outside the checkout, so that a fresh clone starts warm.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/humbert
WASM_TARGET=wasm32-unknown-unknown
WASM_DIR=$CACHE/target-wasm
export PATH=$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH

step() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }
fail() { echo "error: $*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

apt_get() {
  have apt-get || fail "this is not a Debian system: please install these by other means: ${*:2}"
  local root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  [ -n "${apt_updated:-}" ] || "${root[@]}" apt-get -qq update
  apt_updated=yes
  if [ "$1" = download ]; then
    apt-get -qq "$@"
  else
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends "$@"
  fi
}

need_node_modules() {
  have npm || fail "Node.js 20 or later is needed, with npm"
  cmp -s package-lock.json node_modules/.installed-lock && return
  npm ci --no-audit --no-fund --prefer-offline
  cp package-lock.json node_modules/.installed-lock
}

need_linters() {
  cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
  cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
}

need_browsers() {
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || apt_get install chromium
  [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || apt_get install firefox-esr
}

need_webkit() {
  [ -n "${WEBKIT_DRIVER:-}" ] || have WebKitWebDriver || apt_get install webkit2gtk-driver
  have Xvfb || apt_get install xvfb
}

need_xz() { have xz || apt_get install xz-utils; }

need_time() { [ -x /usr/bin/time ] || apt_get install time; }

need_pari() { have gp || apt_get install pari-gp; }

need_seadata() {
  need_pari
  [ -z "$(gp -qf <<<'ellmodulareqn(101);' 2>&1)" ] || apt_get install pari-seadata
}

install_peer() { python3 -m pip install --quiet --only-binary :all: --target "$CACHE/peers" "$@"; }

need_hypellfrob() {
  [ -d "$CACHE/peers/passagemath_schemes" ] || install_peer passagemath-{pari,schemes,ntl,flint,modules,linbox}
}

# pip cannot add to the package `sage` in a folder that has it, so this is apart from the peers.
need_sage() {
  [ ! -d "$CACHE/sage" ] || return 0
  python3 -m pip --version >/dev/null 2>&1 || apt_get install python3-pip
  rm -rf "$CACHE/sage.part"
  python3 -m pip install --quiet --only-binary :all: --no-compile --target "$CACHE/sage.part" \
    passagemath-{pari,schemes,ntl,flint,modules,linbox,repl,singular}
  mv "$CACHE/sage.part" "$CACHE/sage"
}

need_flint() { [ -d "$CACHE/peers/flint" ] || install_peer python-flint; }

need_wasm_bindgen() {
  local version
  version=$(sed -n 's/^wasm-bindgen = { version = "=\([^"]*\)".*/\1/p' Cargo.toml)
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] && return
  # Without its default features the tool needs no TLS library; it is fast enough unoptimised.
  CARGO_PROFILE_DEV_DEBUG=0 cargo install wasm-bindgen-cli --version "$version" --root "$CACHE/tools" \
    --no-default-features --debug --force
}

# Where rustup cannot add the target, Debian's compiler can build the standard library for it from source.
unpack_debian_rust() {
  local library llvm deb
  mkdir -p "$CACHE/debs"
  pushd "$CACHE/debs" >/dev/null || exit
  for deb in rustc-web rust-web-src rust-web-clippy libstd-rust-web-dev; do
    compgen -G "${deb}_*.deb" >/dev/null || apt_get download $deb
  done
  library=$(dpkg-deb -f libstd-rust-web-dev_*.deb Depends | grep -o 'libstd-rust-web-[0-9.]\+')
  compgen -G "${library}_*.deb" >/dev/null || apt_get download "$library"
  llvm=$(dpkg-deb -f "$library"_*.deb Depends | grep -o 'libllvm[0-9]\+')
  dpkg -s "$llvm" >/dev/null 2>&1 || apt_get install "$llvm"
  rm -rf ../rust-web.part
  for deb in *.deb; do dpkg-deb -x "$deb" ../rust-web.part; done
  rm -rf ../rust-web
  mv ../rust-web.part ../rust-web
  popd >/dev/null || exit
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]; }

need_wasm_compiler() {
  have cargo || fail "Rust is needed: see rustup.rs"
  has_wasm_target || [ -x "$CACHE/rust-web/usr/bin/clippy-driver" ] || timeout 300 rustup target add $WASM_TARGET 2>/dev/null ||
    unpack_debian_rust
  need_wasm_bindgen
}

# Clones share the target directory. The lock lasts until the calling shell ends.
lock_wasm_dir() {
  [ -z "${wasm_dir_locked:-}" ] && have flock || return 0
  mkdir -p "$WASM_DIR"
  exec 9>"$WASM_DIR/.clone-lock"
  flock 9
  wasm_dir_locked=yes
}

# wasm_cargo plain|quick|full COMMAND [ARGUMENTS]: cargo for wasm. The levels of optimisation share their compiled dependencies.
wasm_cargo() (
  local level=$1 command=$2 options=() flags
  shift 2
  cargo fetch --quiet --target $WASM_TARGET
  # Inlining little but what is marked for it makes the module smaller. A build for size would halve its speed.
  flags=(-Ctarget-feature=+simd128 -Cllvm-args=-inline-threshold=25 -Cllvm-args=-inlinehint-threshold=120 -Cno-vectorize-loops)
  # No path of the building machine may reach the module's panic messages.
  flags+=("--remap-path-prefix=$HOME=home" "--remap-path-prefix=$CACHE=tools")
  for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do flags+=("--remap-path-prefix=$registry=crates"); done
  CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f'; echo "${flags[*]}")
  export CARGO_ENCODED_RUSTFLAGS CARGO_TARGET_DIR=$WASM_DIR
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner
  local profile=profile.release.package.humbert
  case $level in
    plain) options+=(--config "$profile.opt-level=0") ;;
    quick) options+=(--config "$profile.opt-level=1") ;;
    # Only the long integers are worth speed, of all that the libraries do.
    full) options+=(--config "$profile.opt-level=2" --config 'profile.release.package."*".opt-level="s"' --config profile.release.package.num-bigint.opt-level=3) ;;
  esac
  if ! has_wasm_target; then
    local usr=$CACHE/rust-web/usr libraries
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(rustc --print target-libdir)/../bin/rust-lld
    libraries=$(dirname "$(find "$usr" -name 'librustc_driver*' -type f -print -quit)")
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER LD_LIBRARY_PATH=$libraries:$usr/lib
    export PATH=$usr/bin:$PATH RUSTC=$usr/bin/rustc RUSTDOC=$usr/bin/rustdoc RUSTC_BOOTSTRAP=1
    options+=("-Zbuild-std=std,panic_abort")
  fi
  # Cargo judges by file times, which say nothing when several clones share a target directory.
  lock_wasm_dir
  rm -rf "$CARGO_TARGET_DIR/$WASM_TARGET"/release/.fingerprint/humbert-*
  cargo "$command" --release --target $WASM_TARGET "${options[@]}" "$@"
)
