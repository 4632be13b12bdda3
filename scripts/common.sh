# Sourced by the other scripts: moves to the repository's root, and installs what they need.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

# Installs Debian packages, or says which command does.
install_packages() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" != 0 ]; then
    as_root=(sudo "${as_root[@]}")
    # sudo may ask for a password only where somebody can type one.
    [ -t 0 ] || as_root=(sudo -n "${as_root[@]:1}")
  fi
  echo "Installing $*" >&2
  if ! { command -v apt-get && "${as_root[@]}" apt-get update -qq && "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"; } >/dev/null; then
    echo "Missing: $*. Install with: sudo apt-get install $* (or with dnf, pacman or brew), then run this again." >&2
    exit 1
  fi
}

# need COMMAND [PACKAGE]
need() {
  PATH=$PATH:/usr/sbin command -v "$1" >/dev/null || install_packages "${2:-$1}"
}

need_dotnet() {
  if ! dotnet --version >/dev/null 2>&1; then
    echo "Htw needs the .NET 10 SDK: https://dotnet.microsoft.com/download" >&2
    install_packages dotnet-sdk-10.0
  fi
}

need_postgres() {
  command -v initdb >/dev/null && return
  local found
  for found in /usr/lib/postgresql/*/bin/initdb /usr/pgsql-*/bin/initdb /{opt/homebrew,usr/local}/opt/postgresql*/bin/initdb; do
    [ -x "$found" ] && return
  done
  install_packages postgresql
}

# What building the extension needs. Sets PG_CONFIG, unless it is set, to that of the newest server.
need_extension_tools() {
  need make
  need cc gcc
  need curl-config libcurl4-openssl-dev
  if [ -z "${PG_CONFIG:-}" ]; then
    need_postgres
    PG_CONFIG=$(printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -1)
    PG_CONFIG=${PG_CONFIG%initdb}pg_config
    [ -x "$PG_CONFIG" ] || PG_CONFIG=pg_config
  fi
  export PG_CONFIG
  [ -e "$("$PG_CONFIG" --includedir-server)/postgres.h" ] || install_packages "postgresql-server-dev-$(postgres_major)"
}

postgres_major() {
  "$PG_CONFIG" --version | sed -E 's/[^0-9]*([0-9]+).*/\1/'
}

# Waits for URL to answer, while the process PID lives.
wait_for() {
  local _
  for _ in $(seq 1200); do
    command curl -fs -o /dev/null "$1" && return
    kill -0 "$2" 2>/dev/null || break
    sleep 0.25
  done
  echo "$1 did not come up." >&2
  return 1
}

free_port() {
  python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'
}
