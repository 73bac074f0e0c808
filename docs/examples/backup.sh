#!/bin/sh
#: about "Pack a folder into a dated archive, and drop the oldest ones"
#: version 1.0.0
#: example "backup.sh --to /mnt/backups --keep 7 -x '*.tmp' ~/notes" help="keep a week of daily archives"
#:
#: argument folder value=directory must-exist help="what to pack"
#: option to -t --to value=directory default=. env=BACKUP_TO help="where the archives go"
#: option level -l --level value=integer min=1 max=9 default=6 help="how hard to compress"
#: option keep -k --keep value=integer min=1 help="how many of this folder's archives to keep"
#: option exclude -x --exclude multiple placeholder=pattern help="leave out what matches"
#: flag dry-run -n --dry-run help="only say what would be done"
set -eu
eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"

folder=$(CDPATH='' cd -- "$OPT_FOLDER" && pwd)
name=${folder##*/}
archive=$OPT_TO/$name-$(date -u +%Y%m%d-%H%M%S).tar.gz

pack() {
  eval "set -- $OPT_EXCLUDE"
  for pattern do
    set -- "$@" "--exclude=$pattern"
    shift
  done

  mkdir -p -- "$OPT_TO"
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT

  tar -c -f "$work/archive.tar" "$@" -C "${folder%/*}/" "./$name"
  gzip "-$OPT_LEVEL" "$work/archive.tar"
  mv -- "$work/archive.tar.gz" "$archive"
}

# The names sort by date, so the oldest come first.
drop_oldest() {
  set -- "$OPT_TO/$name"-????????-??????.tar.gz
  if $OPT_DRY_RUN && [ ! -e "$archive" ]; then set -- "$@" "$archive"; fi

  while [ "$#" -gt "$OPT_KEEP" ]; do
    if [ -e "$1" ]; then
      printf 'drop %s\n' "$1"
      $OPT_DRY_RUN || rm -- "$1"
    fi
    shift
  done
}

printf 'pack %s\n' "$archive"
$OPT_DRY_RUN || pack
[ -z "$OPT_KEEP" ] || drop_oldest
