# The part `browser` of bench/run: a running host's answer to get-logins, and what it takes while idle.

browser() {
  local entries=${BENCH_ENTRIES:-10000} requests=${BENCH_REQUESTS:-100000} base urls figures ours early late idle
  store vault "$entries"
  base=$(quick 'foostore show site0/login50')

  printf '#!/bin/sh\necho OK\nwhile read -r _; do echo OK; done\n' >says-yes
  chmod +x says-yes
  printf '{"data_dir": "%s", "pinentry": "%s"}\n' "$work/vault-$entries" "$work/says-yes" >browser.json
  mapfile -t urls < <(seq -f 'https://host%.0f.example/login' 0 7 $((entries - 1)))
  figures=$(FOOSTORE_CONFIG=$work/browser.json "$root/bench/browser" "$root/artifacts/native/libsodium.so" "$requests" "${urls[@]}")
  read -r ours early late idle <<<"$figures"

  row "A running browser host answers \`get-logins\`" "$ours" "\`show\`" "$base" 0.5
  awk -v early="$early" -v late="$late" -v idle="$idle" -v requests="$requests" '
    function verdict(holds) { return holds ? "met" : "MISSED" }
    BEGIN {
      printf "| Idle browser host: memory | %.0f MB | | | | 40 MB, %s |\n", late, verdict(late <= 40)
      printf "| Idle browser host: processor time in 10 s | %d ms | | | | 0 ms, %s |\n", idle, verdict(idle == 0)
      printf "| Browser host: memory after %d requests | %.1f MB | After %d | %.1f MB | %.3g× | 1.05×, %s |\n",
        requests, late, requests / 5, early, late / early, verdict(late <= 1.05 * early)
    }'
}
