# shellcheck shell=bash
# Debian packages, for ./dev.

cache=${ABLE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/anasaziable}

as_root() {
  if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

# Further options for apt-get may stand in the array apt_options.
need() {
  if ! command -v dpkg-query >/dev/null; then
    echo "dev: this is not Debian, so these are taken to be installed: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  [[ ${#missing[@]} -gt 0 ]] || return 0
  echo "dev: installing ${missing[*]}" >&2
  as_root apt-get "${apt_options[@]}" -qq update || echo "dev: going on with the package lists that there are" >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get "${apt_options[@]}" -qq install -y --no-install-recommends \
    "${missing[@]}" >/dev/null
}

# Points apt_options at a private list with the system's Debian mirrors. $1 is deb or deb-src, $2 the components.
use_private_sources() {
  local root=$cache/apt-$1
  mkdir -p "$root/lists/partial"
  as_root apt-get -qq update || true
  # shellcheck disable=SC2016 # apt expands these fields
  apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Origin: Debian' 'Component: main' | sort -u |
    sed "s/.*/$1 & $2/" >"$root/sources.list"
  apt_options=(-o "Dir::Etc::SourceList=$root/sources.list" -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$root/lists"
    -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
}
apt_options=()

# One job for each core, but a compiler of Trilinos code needs up to 3 GB.
jobs_that_fit() {
  awk -v cores="$(nproc)" '/MemTotal/ { fit = int($2 / 3e6); print fit < 1 ? 1 : fit < cores ? fit : cores }' /proc/meminfo
}
