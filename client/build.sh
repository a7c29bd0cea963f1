#!/bin/sh
set -eu
sh ../scripts/build-library.sh src/index.ts src/duck.ts
# Axios has one set of types for import and another for require, which do not fit each other. So must we.
for file in dist/*.d.ts; do
  sed "s|from '\(\./[^']*\)'|from '\1.mjs'|" "$file" > "${file%.ts}.mts"
done
