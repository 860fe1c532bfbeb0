#!/usr/bin/env bash
# Stores this version's demo database and a small backup, for later versions to be tested against.
set -euo pipefail
stored=$(cd "$(dirname "$0")" && pwd)/$(manzua --version)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset DATABASE_URL REDIS_URL

export MANZUA_HOME=$work/demo
manzua demo --no-serve >/dev/null
# The larger posterior is opaque bytes, and would double the file.
manzua shell --verbosity 0 --command "
from django.db import connection
RunFile.objects.filter(run__analysis__stock__simulated=True).delete()
connection.cursor().execute('VACUUM INTO %s', ['$work/demo.sqlite3'])"
xz -9 --stdout "$work/demo.sqlite3" >"$stored.sqlite3.xz"

export MANZUA_HOME=$work/small
manzua init
manzua adduser administrator --role administrator >/dev/null
manzua addstock argus --species SLC --weight-basis whole
manzua backup "$stored.backup.zip" --overwrite
