# Sourced by the other scripts: moves to the checkout, and provides uv and the environments.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

tools=${XDG_CACHE_HOME:-$HOME/.cache}/projector-control
python_versions='>=3.14.2,<3.15'
PATH=$tools/uv/bin:$PATH
unset VIRTUAL_ENV
source scripts/system.sh

if ! uv --version &>/dev/null; then
  echo "Installing uv into $tools" >&2
  { python3 -m venv "$tools/uv" && "$tools/uv/bin/pip" install --quiet uv; } >&2 ||
    curl -LsSf https://astral.sh/uv/install.sh | UV_UNMANAGED_INSTALL=$tools/uv/bin sh >&2
  hash -r
fi

find_python() {
  uv python find --system --no-project "$python_versions" 2>/dev/null
}

# Print the path of a Python that Home Assistant runs on, getting one if need be.
get_python() {
  if find_python; then
    return
  elif [[ ! -d $tools/python ]] && uv python install --no-bin "$python_versions" >&2; then
    find_python
  else
    scripts/debian-python "$tools/python"
  fi
}

# Bring .venv-<group> in line with uv.lock and put it first on the PATH.
use_environment() {
  local environment=$PWD/.venv-$1 python options=(--exact)
  if ! "$environment/bin/python" -c '' 2>/dev/null; then
    echo "Making the $1 environment; the first time takes a minute or two" >&2
    python=$(get_python)
    uv venv --quiet --clear --python "$python" "$environment"
  fi
  if ! have g++ c++; then
    options=(--inexact --no-install-package={pymicro-vad,pyspeex-noise})
  fi
  UV_PROJECT_ENVIRONMENT=$environment uv sync --quiet --frozen --group "$1" "${options[@]}"
  PATH=$environment/bin:$PATH
}

# Every real Home Assistant loads two of Assist's libraries, which come only as source.
need_compiler() {
  need g++ "$1" g++ c++
}
