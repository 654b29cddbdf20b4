# The part 'keyring' of bench/run. It needs dbus-daemon, secret-tool and python3-jeepney.

# KEYRING_LOGINS, KEYRING_ITEMS and KEYRING_REQUESTS make it smaller, for a trial.
keyring() {
  local logins=${KEYRING_LOGINS:-10000} items=${KEYRING_ITEMS:-200} requests=${KEYRING_REQUESTS:-100000}
  local base number figures lookup whole idle busy before after
  use "vault-keyring-$logins-$items"
  if [[ ! -d vault-keyring-$logins-$items ]]; then
    files "$logins"
    mkdir -p "items-$items/keyring"
    for ((number = 0; number < items; number++)); do
      printf 'password: token%d\nattribute.service: service%d\n' "$number" "$number" >"items-$items/keyring/item$number"
    done
    foostore init 2>/dev/null
    foostore import_r "files-$logins" 2>/dev/null
    foostore import_r "items-$items" 2>/dev/null
  fi
  base=$(quick 'foostore show site0/login0')

  # With no service folders, the bus can start no other keyring.
  cat >bus.conf <<END
<busconfig><type>session</type><listen>unix:tmpdir=$XDG_RUNTIME_DIR</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>
END
  figures=$(dbus-run-session --config-file=bus.conf -- "$root/bench/keyring" "$items" "$requests")
  read -r lookup whole idle busy before after <<<"$figures"
  row "Secret Service, a lookup among $items items" "$lookup" "\`show\`" "$base" 0.5
  figure "\`secret-tool lookup\`, with its start and key exchange" "$whole"
  awk -v idle="$idle" -v busy="$busy" -v before="$before" -v after="$after" -v requests="$requests" 'BEGIN {
    printf "| Secret Service, idle memory | %.0f MB | | | | 40 MB, %s |\n", idle, idle < 40 ? "met" : "MISSED"
    printf "| Secret Service, processor time in 10 idle seconds | %d ms | | | | none used, %s |\n", busy, busy == 0 ? "met" : "MISSED"
    printf "| Secret Service, memory after %d requests | %.1f MB | Before them | %.1f MB | %.3g× | 1.05×, %s |\n", requests, after, before,
      after / before, after <= before * 1.05 ? "met" : "MISSED"
  }'
}
