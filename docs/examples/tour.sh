#!/bin/sh
# Bundles the toolbox, links its commands into a temporary folder, and runs them on this repository.
set -eu
cd "$(dirname "$0")/../.."

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
PATH=$folder:$PATH

show() {
  printf '\n$ %s\n' "$1"
  eval "$1"
}

show 'dist/jird.cjs bundle docs/examples/toolbox.ts -o "$folder/toolbox"'
show 'toolbox --install "$folder" && ls "$folder"'
show 'toolbox help'
show 'count-lines --skip-blank -n5 src/*/*.ts'
show 'checksum -a sha1 LICENSE package.json'
show 'cp docs/guide-first-tool.md "$folder/notes.md" && find-duplicates --min-size 1K docs "$folder"'
show 'checksum --algoritm md5 LICENSE || echo "status $?"'
