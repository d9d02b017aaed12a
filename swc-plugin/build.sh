#!/usr/bin/env bash
# Builds the Wasm plugin: `build.sh` refreshes the committed file and its stamp, `build.sh FILE` writes only FILE.
set -euo pipefail

output=${1:+$(realpath -m "$1")}
cd "$(dirname "${BASH_SOURCE[0]}")"

target=wasm32-wasip1
cache=${XDG_CACHE_HOME:-$HOME/.cache}/gql-aot
debian=$cache/debian-rust
export CARGO_TARGET_DIR=$cache/wasm

dependency_of() {
  apt-cache depends "$1" | awk -v pattern="$2" '$1 == "Depends:" && $2 ~ pattern { print $2; exit }'
}

# Debian's compiler comes with the standard library's source, so it can build that for Wasm. Nothing is installed.
unpack_debian_rust() {
  if ! command -v apt-get > /dev/null; then
    echo "No toolchain for $target. Run: rustup target add $target" >&2
    exit 1
  fi
  local draft=$debian.draft std llvm
  rm -rf "$draft" "$debian"
  mkdir -p "$draft/debs"
  if [ "$(id -u)" = 0 ]; then apt-get update -qq; fi
  std=$(dependency_of libstd-rust-web-dev '^libstd-rust-web-[0-9]')
  if [ -z "$std" ]; then
    echo "apt does not know rustc-web. Run apt-get update, or: rustup target add $target" >&2
    exit 1
  fi
  llvm=$(dependency_of "$std" '^libllvm[0-9]')
  (cd "$draft/debs" && apt-get -o APT::Sandbox::User="$(id -un)" download -qq \
    rustc-web rust-web-src libstd-rust-web-dev "$std" "$llvm" "lld-${llvm#libllvm}" wasi-libc)
  for deb in "$draft"/debs/*.deb; do dpkg -x "$deb" "$draft"; done
  rm -r "$draft/debs"
  local libs=$draft/usr/lib/rustlib/$target/lib/self-contained
  mkdir -p "$libs"
  cp "$draft"/usr/lib/wasm32-wasi/{libc.a,crt1-*.o} "$libs"
  ln -s "../lib/llvm-${llvm#libllvm}/bin/wasm-ld" "$draft/usr/bin/wasm-ld"
  mv "$draft" "$debian"
}

cargo_flags=(--release --locked --target "$target")
rust_flags=(
  # Lets nodes that a newer host adds pass through.
  --cfg=swc_ast_unknown
  # Keeps this computer's paths out of the file.
  "--remap-path-prefix=$cache=toolchain"
)

if ! rustup target list --installed 2> /dev/null | grep -qx "$target"; then
  [ -x "$debian/usr/bin/wasm-ld" ] || unpack_debian_rust
  LD_LIBRARY_PATH=$debian/usr/lib:$debian/usr/lib/$(uname -m)-linux-gnu
  export LD_LIBRARY_PATH RUSTC=$debian/usr/bin/rustc RUSTC_BOOTSTRAP=1
  cargo_flags+=("-Zbuild-std=std,panic_abort")
  rust_flags+=("-Clinker=$debian/usr/bin/wasm-ld")
fi

cargo fetch --locked --target "$target"
# A registry's folder is named after its host.
for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do
  rust_flags+=("--remap-path-prefix=$registry=crates")
done

CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${rust_flags[*]}")
export CARGO_ENCODED_RUSTFLAGS
# The stack has room for MAX_TREE_DEPTH. Pages that are never touched cost nothing.
cargo rustc "${cargo_flags[@]}" -- -Clink-arg=-zstack-size=4194304

built=$CARGO_TARGET_DIR/$target/release/gql_aot.wasm
if [ -n "$output" ]; then
  install -D -m 644 "$built" "$output"
else
  # Renamed into place, so that a running host never reads half a file.
  install -m 644 "$built" gql_aot.wasm.draft
  mv gql_aot.wasm.draft gql_aot.wasm
  node stamp.mjs > gql_aot.stamp
fi
