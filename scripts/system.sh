# Sourced by common.sh: gets programs from the system's packages.

# Debian keeps `ip` where only root's PATH looks.
PATH=$PATH:$tools/ser2net/usr/sbin:${SBIN_PATH-/usr/sbin:/sbin}

# Is any of these programs here?
have() {
  local program
  for program; do
    command -v "$program" >/dev/null && return
  done
  return 1
}

# Run apt-get as root, if that takes no password.
apt_get() {
  local root=()
  have apt-get || return
  if (($(id -u) != 0)); then
    root=(sudo -n)
    "${root[@]}" true 2>/dev/null || return
  fi
  root+=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  mkdir -p "$tools"
  if [[ -z ${apt_is_updated:-} ]]; then
    # One broken source does not spoil the others.
    "${root[@]}" update &>"$tools/apt.log" || true
    apt_is_updated=1
  fi
  "${root[@]}" --no-install-recommends "$@" &>>"$tools/apt.log"
}

# Installed, ser2net would offer the machine's serial ports as a service. So only its
# libraries are installed, and the program is unpacked beside the other tools.
unpack_ser2net() {
  local scratch status=0
  apt_get install --simulate ser2net || return
  scratch=$(mktemp -d)
  (cd "$scratch" && apt-get -qq download ser2net) &>>"$tools/apt.log" &&
    apt_get satisfy "$(dpkg-deb --field "$scratch"/*.deb Depends)" &&
    dpkg-deb --extract "$scratch"/*.deb "$tools/ser2net" || status=1
  rm -rf "$scratch"
  return $status
}

# Usage: need PACKAGE CONSEQUENCE PROGRAM...
# Get the package, unless one of the programs is here. If it cannot be had, say what
# follows from that and return 1. In CI, which must leave nothing out, exit.
need() {
  local package=$1 consequence=$2
  shift 2
  have "$@" && return
  if [[ $package == ser2net ]]; then unpack_ser2net; else apt_get install "$package"; fi &&
    have "$@" && echo "Installed $package" >&2 && return
  if [[ -n ${CI:-} ]]; then
    echo "$package is missing and could not be installed, and CI skips nothing." >&2
    [[ -z ${apt_is_updated:-} ]] || cat "$tools/apt.log" >&2
    exit 1
  fi
  echo "$package is missing and could not be installed, so $consequence." >&2
  return 1
}
