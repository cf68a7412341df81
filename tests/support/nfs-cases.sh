#!/bin/bash
# What .ci/nfs runs on host1 of local-nfs.sh, where programs are some 100 times slower than usual.
set -euo pipefail
export GWSCAN_PATIENCE=40
log=/tmp/log
fail() { echo "FAILED: $*"; cat $log; exit 1; }
step() { echo "$SECONDS s: $*"; }

config() { echo "{models: t_model, lambda: 2e-11, gamma_over_m: [$(seq -s, 0.300 0.001 "$1")], k_over_kref: [0.1, 1],
  tolerance: 1e-2, solver: propagator, output: scan.h5}"; }
# look HOST: asks for the status there, and sets $status, $saved and $total.
look() {
  status=$(on-host "$1" gwscan status scan.h5 --format json)
  [[ $status =~ \"tasks_done\":\ ([0-9]+),.*\"tasks_total\":\ ([0-9]+), ]]
  saved=${BASH_REMATCH[1]} total=${BASH_REMATCH[2]}
  [[ $status == *'"tasks_damaged": 0,'* || $status == *'"writer": null'* ]] || fail "$1 calls a write damage: $status"
}
await_words() { until grep -q "$1" $log; do kill -0 "$job" || fail "the job ended before it said '$1'"; sleep 0.2; done; }
await_more_than() { until look "$2" && ((saved > $1)); do kill -0 "$job" || fail "$2 never saw more than $1 tasks"; done; }
# start COMMAND...: in the background, as $job.
start() { : >$log; "$@" 2>>$log & job=$!; await_words ' tasks on '; }

config 0.499 >small.yaml
config 0.519 >large.yaml

step "status moves on the host of a worker, and calls no unfinished write damaged"
start mpirun -n 3 gwscan run small.yaml
await_words 'since the archive is on NFS'
await_more_than 0 host2
for host in host3 host2 host3; do
  await_more_than "$saved" $host
  ((saved < total)) || fail "$host saw no progress until the end"
done
[[ $status != *'"seconds_left": null'* ]] || fail "no time left is given: $status"

step "after a kill, another host resumes"
read -r _ _ _ _ rank_0 _ <scan.h5.lock
kill -KILL "$rank_0"
wait "$job" || true
before=$saved
start on-host host2 exec gwscan resume scan.h5
[[ $(<$log) =~ ([0-9]+)\ done\ already ]] || fail "nothing was kept"
((BASH_REMATCH[1] >= before)) || fail "of $before saved tasks, some are lost"

step "a frozen job is taken over, and names its successor when it thaws"
frozen=$job
kill -STOP $frozen
mv $log /tmp/frozen.log
start on-host host3 exec gwscan resume scan.h5
kill -CONT $frozen
wait $frozen && fail "the thawed job went on"
grep -q 'lost its lock.* on host3 has it' /tmp/frozen.log || fail "$(</tmp/frozen.log)"
wait "$job" || fail "the successor failed"

step "after --extend, a host that knows the old file reads the new one"
exec 3<scan.h5 # With this reader on its host, the old file outlives its name.
look host2
((saved == 200)) || fail "$status"
gwscan run large.yaml --extend --walltime 0.001 2>$log || (($? == 75))
look host2
((total == 220)) || fail "host2 reads the old file: $status"
exec 3<&-
on-host host2 gwscan resume scan.h5 2>$log || fail "the extension failed"

step "the bytes are those of an unbroken run"
gwscan run small.yaml -o /tmp/whole.h5 2>$log
gwscan run large.yaml -o /tmp/whole.h5 --extend 2>$log
on-host host3 cmp scan.h5 /tmp/whole.h5 || fail "the archives differ"
