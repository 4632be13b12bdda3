# Sourced by the extension's demo and benchmark. It starts a throwaway PostgreSQL with the extension, and the service.
# psql and pgbench then reach that server, $work is a folder for files, and all of it goes when the script ends.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

need_dotnet
need_extension_tools
need curl
need python3
dotnet build src/Htw.Api -c Release -v quiet -p:RunAnalyzers=false --disable-build-servers >&2

work=$(mktemp -d /tmp/htw-scratch.XXXXXX)
service=
finish() {
  [ -z "$service" ] || { kill "$service" && wait "$service"; } 2>/dev/null || true
  scripts/scratch-postgres stop "$work"
  rm -rf "$work"
}
trap finish EXIT

url=http://127.0.0.1:$(free_port)
key=$(python3 -c 'import secrets; print(secrets.token_hex())')
scripts/scratch-postgres start "$work" "htw.url = '$url'" "htw.api_key = '$key'"

# None of the caller's own settings may lead to another server.
unset PGHOSTADDR PGSERVICE PGOPTIONS "${!Htw__@}"
export PATH=$work/bin:$PATH PGHOST=$work PGPORT=5432 PGUSER=postgres PGDATABASE=postgres
psql -qX -c 'CREATE EXTENSION htw' -c 'CREATE DATABASE service'

ASPNETCORE_URLS=$url Htw__Role=api Htw__ApiKeys__0=$key ConnectionStrings__Htw="Host=$work;Username=postgres;Database=service" \
  dotnet src/Htw.Api/bin/Release/net*/Htw.Api.dll >"$work/service.log" 2>&1 &
service=$!
wait_for "$url/readyz" $service || { cat "$work/service.log" >&2; exit 1; }

# The service compiles its planner during the first call, which on a busy machine can outlast htw.timeout.
PGOPTIONS='-c htw.mode=on -c htw.min_cost=0 -c htw.timeout=30s -c client_min_messages=warning' \
  psql -qX -o /dev/null -c 'EXPLAIN SELECT count(*) FROM pg_attribute a JOIN pg_attribute b USING (atttypid)'
