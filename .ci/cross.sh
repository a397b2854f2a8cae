# shellcheck shell=bash
# Installs what builds for other systems and runs their programs, on Debian 12 for x86-64, and defines `cross_cargo`.

# Debian's Rust brings the standard library's source, so no prebuilt target is needed.
wanted=(
  build-essential python3 python3-venv rustc-web cargo-web rust-web-src rust-web-clippy
  gcc-mingw-w64-x86-64 wine wine64
)
packages=()
for package in "${wanted[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
  [[ $status == installed ]] || packages+=("$package")
done
if ((${#packages[@]})); then
  if ! command -v apt-get >/dev/null; then
    echo "This needs Debian 12, for these packages: ${packages[*]}" >&2
    exit 1
  fi
  as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  # These conflict with Debian's `rustup` and `rustc` packages, which apt must not remove for them.
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends --no-remove "${packages[@]}"
fi

cross_cargo() {
  PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
    /usr/bin/cargo "$@" --locked -Zbuild-std=std,panic_unwind
}
