# The part 'folders' of bench/run. BENCH_FOLDERS_ENTRIES sets the size of the vault, a multiple of 100.

folders() {
  local count=${BENCH_FOLDERS_ENTRIES:-10000} number base ours alone
  store vault "$count"
  alone=$(quick 'foostore show site0/login7')

  use "vault-folders-$count"
  if [[ ! -d vault-folders-$count ]]; then
    say "Making a vault of $count entries with ten shared folders"
    foostore init 2>/dev/null
    foostore import_r "files-$count" 2>/dev/null
    for number in {0..9}; do
      git init -q --bare "shared-$count-$number.git"
      foostore import_r "files-$count/site0" "shared$number" 2>/dev/null
      foostore folder share "shared$number" "shared-$count-$number.git" 2>/dev/null
    done
    sync
  fi
  base=$(quick 'foostore show site0/login7')
  ours=$(quick 'foostore show shared5/login7')
  row "\`show\` in a shared folder, with ten joined" "$ours" "\`show\` outside them" "$base" 1.3
  row "\`show\` outside them" "$base" "With none joined" "$alone"
}
