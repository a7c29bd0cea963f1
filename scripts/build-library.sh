#!/bin/sh
# Builds the package in the current folder: each given entry as ESM and as CommonJS, and the declarations.
set -eu
out="${OUT:-dist}"
rm -rf "$out"
for target in esm:.mjs cjs:.cjs; do
  esbuild "$@" --bundle --packages=external --platform=node --target=node20 --log-level=warning \
    --format="${target%:*}" --outdir="$out" --out-extension:.js="${target#*:}"
done
tsc --declaration --emitDeclarationOnly --noCheck
