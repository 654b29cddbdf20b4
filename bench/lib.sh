# What bench/run is built from: stores of a given size, timing, and the rows of the report.

say() { printf '> %s\n' "$*" >&2; }

# COUNT small entries as files in $work/files-COUNT, a hundred to a folder.
files() {
  local count=$1 folder=$work/files-$1
  [[ -d $folder ]] && return
  seq 0 $(((count - 1) / 100)) | sed "s|^|$folder/site|" | xargs mkdir -p
  awk -v count="$count" -v folder="$folder" 'BEGIN {
    srand(1)
    for (i = 0; i < count; i++) {
      path = sprintf("%s/site%d/login%d", folder, i / 100, i)
      printf "password: %08x-Xq%08x\nusername: user%d\nurl: https://host%d.example/\n", rand() * 2^31, rand() * 2^31, i, i > path
      close(path)
    }
  }'
}

# Builds $work/empty/out/empty: Native AOT with its default settings. It needs the real HOME, for NuGet's cache.
empty_program() {
  [[ -x $work/empty/out/empty ]] && return
  say "Building an empty native program"
  mkdir -p "$work/empty"
  echo 'return 0;' >"$work/empty/Program.cs"
  cat >"$work/empty/empty.csproj" <<'PROJECT'
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <PublishAot>true</PublishAot>
  </PropertyGroup>
</Project>
PROJECT
  dotnet publish "$work/empty" --configuration Release --output "$work/empty/out" --disable-build-servers -v quiet >&2
}

# Makes the store NAME the one that foostore uses from here on.
use() {
  [[ -f $work/$1.json ]] || printf '{"data_dir": "%s"}\n' "$work/$1" >"$work/$1.json"
  export FOOSTORE_CONFIG=$work/$1.json
  if [[ $1 == classic* ]]; then export PIN=$pin; else unset PIN; fi
}

# Uses the store FORMAT-COUNT, and fills it first if it is new.
store() {
  local format=$1 count=$2
  use "$format-$count"
  [[ -d $work/$format-$count ]] && return
  say "Making a $format store of $count entries"
  files "$count"
  if [[ $format == classic ]]; then foostore init --classic; else foostore init; fi 2>/dev/null
  foostore import_r "$work/files-$count" 2>/dev/null
  foostore commit 2>/dev/null
  sync
}

# Uses a pass store of COUNT entries under git. Its files are copies of one, which costs pass the same.
pass_store() {
  export PASSWORD_STORE_DIR=$work/pass-$1
  [[ -d $PASSWORD_STORE_DIR ]] && return
  say "Making a pass store of $1 entries"
  gpg --list-keys bench >/dev/null 2>&1 || gpg --batch --quiet --passphrase '' --quick-generate-key bench default default never 2>/dev/null
  files "$1"
  pass init bench >/dev/null
  pass insert --multiline seed <"$work/files-$1/site0/login0" >/dev/null
  (cd "$work/files-$1" && find . -type d) | (cd "$PASSWORD_STORE_DIR" && xargs mkdir -p)
  (cd "$work/files-$1" && find . -type f -printf '%p.gpg\n') | (cd "$PASSWORD_STORE_DIR" && xargs -n 500 sh -c 'tee "$@" <seed.gpg >/dev/null' sh)
  pass git init >/dev/null
  sync
}

# Prints a command's median time in milliseconds. The arguments are hyperfine's.
ms() {
  local shell=(--shell=none)
  [[ $* != *--shell=* ]] || shell=()
  hyperfine "${shell[@]}" --style=none --export-csv "$work/times.csv" "$@" >/dev/null 2>"$work/hyperfine.log" || { cat "$work/hyperfine.log" >&2; exit 1; }
  awk -F, 'NR == 2 { printf "%.2f", $(NF - 4) * 1000 }' "$work/times.csv"
}

quick() { ms --warmup 5 --runs 60 "$@"; }

slow() { ms --warmup 1 --runs 5 "$@"; }

# row WORK OURS BASELINE_NAME BASELINE [TARGET]
row() {
  awk -v work="$1" -v ours="$2" -v name="$3" -v base="$4" -v target="${5:-}" 'BEGIN {
    ratio = ours / base
    printf "| %s | %.1f ms | %s | %.1f ms | %.3g× | %s |\n", work, ours, name, base, ratio,
      target == "" ? "none" : sprintf("%s×, %s", target, ratio <= target ? "met" : "MISSED")
  }'
}

# figure WORK MILLISECONDS
figure() { printf '| %s | %.1f ms | | | | none |\n' "$1" "$2"; }

# memory WORK LIMIT_MB COMMAND...: the peak of foostore or of a git that it started, whichever is higher.
memory() {
  local label=$1 limit=$2
  shift 2
  /usr/bin/time --quiet -o "$work/peak" -f %M "$@" >/dev/null 2>&1 || [[ $? == 1 ]]
  awk -v work="$label" -v limit="$limit" '{ mb = $1 * 1024 / 1e6
    printf "| Peak memory: %s | %.0f MB | | | | %d MB, %s |\n", work, mb, limit, mb <= limit ? "met" : "MISSED" }' "$work/peak"
}
