# Sourced by the scripts that build the project. These functions write to standard error only.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
target=all
build_packages=(g++ cmake ninja-build pkg-config libginac-dev ginac-tools libflint-dev libcli11-dev nlohmann-json3-dev)
test_packages=(libboost-test-dev python3 pari-gp)

# Installs those of the Debian packages that are missing.
install_packages() {
  command -v dpkg-query >/dev/null || return 0 # On another system, CMake names what is missing.
  local missing=() as_root=() package installed
  installed=$(dpkg-query -W -f='${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed == *$'\n'"$package installed"* ]] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true # The lists at hand may still do.
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" >&2 </dev/null
}

# build FOLDER [CMAKE OPTION...]: configures if there are options or no build yet, and builds $target.
build() {
  local folder=$1
  shift
  mkdir -p "$folder"
  (
    flock 9 || true
    if [ $# -gt 0 ] || [ ! -f "$folder/CMakeCache.txt" ]; then
      [ -f "$folder/CMakeCache.txt" ] || set -- -G Ninja "$@"
      cmake -S "$root" -B "$folder" --log-level=WARNING "$@" || { rm -f "$folder/CMakeCache.txt"; exit 1; }
    fi
    cmake --build "$folder" --target "$target" --parallel "$(nproc)" | sed -u '/^ninja: no work to do/d; /Re-checking globbed/d; /GLOB mismatch/d'
  ) >&2 </dev/null 9>"$folder/.lock"
}
