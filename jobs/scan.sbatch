#!/bin/bash
# Runs a scan over as many jobs as it takes. gwscan must be on the PATH. Give the job's size to sbatch:
#
#   sbatch --ntasks=32 --time=04:00:00 jobs/scan.sbatch CONFIG [options of gwscan run]
#   sbatch --nodes=4 --ntasks-per-node=64 jobs/scan.sbatch CONFIG
#
#SBATCH --job-name=gwscan
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@90
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

readonly stopped=75 most_idle_jobs=3 seconds_to_end=35
readonly restarts=${SLURM_RESTART_COUNT:-0} most_restarts=${GWSCAN_MAX_RESTARTS:-200}
say() { echo "scan.sbatch: $*" >&2; }

if (($# == 0)) || [[ -z ${SLURM_JOB_ID:-} ]]; then
  say "usage: sbatch scan.sbatch CONFIG [options of gwscan run]"
  exit 2
fi
if ! command -v gwscan >/dev/null; then
  say "gwscan is not on the PATH"
  exit 2
fi

# One task of an array has the array's id as its SLURM_JOB_ID, and to scontrol that id means all the tasks.
job=$SLURM_JOB_ID
[[ -z ${SLURM_ARRAY_TASK_ID:-} ]] || job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID

# Where no number of tasks was asked for, each CPU that the job holds gets a rank. SLURM lists them as in "64(x3),32".
if [[ -z ${SLURM_NTASKS:-}${!SLURM_NTASKS_PER_*} && -n ${SLURM_JOB_CPUS_PER_NODE:-} ]]; then
  SLURM_NTASKS=$(awk -v RS=, -F '[(x)]+' -v each="${SLURM_CPUS_PER_TASK:-1}" \
    '{ranks += int($1 / each) * ($2 ? $2 : 1)} END {print ranks}' <<<"$SLURM_JOB_CPUS_PER_NODE")
  export SLURM_NTASKS
fi

# gwscan appends to this file how each start has gone: "began TASKS_DONE", "saved TASKS_DONE" and "ended EXIT_CODE".
# It must outlive a requeue, so it lies in the job's folder if it can.
record=.gwscan-$job.outcome
((restarts > 0)) || rm -f "$record"
# Once an earlier start has made the archive, --force would discard this job's own work.
begun=false
if ((restarts > 0)) && { [[ ! -r $record ]] || grep -q '^began' "$record"; }; then begun=true; fi
if ! echo "start $((restarts + 1))" 2>/dev/null >>"$record"; then
  record=$(mktemp) || exit 1
fi
keep_record=false
trap '$keep_record || rm -f "$record"' EXIT

# gwscan's exit code in this start, or nothing.
outcome() { awk '$1 == "start" {code = ""} $1 == "ended" && code == "" {code = $2} END {print code}' "$record"; }

# How many of the latest starts have finished no task. Of a start that was ended by force, only the next one tells.
idle_jobs() {
  awk '$1 == "start" {idle++} $1 == "began" && seen && $2 > done && idle > 1 {idle = 1} $1 == "saved" && $2 > done {idle = 0}
    $1 == "began" || $1 == "saved" {done = $2; seen = 1} END {print idle + 0}' "$record"
}

arguments=()
for argument; do
  if [[ $argument == --force ]] && $begun; then
    say "dropping --force, since an earlier start may have replaced the archive; if none did, submit the job again"
    continue
  fi
  arguments+=("$argument")
done

warned=false
step=
trap 'warned=true; [[ -z $step ]] || kill -USR1 "$step" 2>/dev/null' USR1
trap : TERM # The ranks get it too, and need a moment to stop.

say "start $((restarts + 1)) of job $job"
# If one rank dies, --wait ends the others.
srun --mpi="${SLURM_MPI_TYPE:-pmix}" --wait=60 gwscan run --outcome "$record" "${arguments[@]}" &
step=$!
$warned && kill -USR1 "$step"
deadline=
while kill -0 "$step" 2>/dev/null; do
  [[ -z $deadline ]] && { $warned || [[ -n $(outcome) ]]; } && deadline=$((SECONDS + seconds_to_end))
  [[ -n $deadline ]] && ((SECONDS > deadline)) && kill -KILL "$step" # It waits for a node that is gone.
  sleep 0.5
done
wait "$step"
code=$?

# A launcher's exit code is not always gwscan's, least of all after a node was lost.
if [[ -n $(outcome) ]]; then
  code=$(outcome)
elif $warned; then # The warning came before the ranks were up, or none of them could answer it.
  code=$stopped
elif ((code == 0)); then
  say "srun reports success, but gwscan has not said that the scan is complete"
  code=1
fi
((code != 0)) || exit 0
read -r state restarts_now < <(squeue --noheader --jobs="$job" --Format=State,RestartCnt)
if ((${restarts_now:-0} > restarts)); then
  say "SLURM has requeued this job, as it does on preemption or when a node fails; it will go on by itself"
  keep_record=true
  exit "$stopped"
fi
((code == stopped)) || exit "$code"
if [[ $state =~ ^(CANCELLED|COMPLETING|TIMEOUT|PREEMPTED|PENDING) ]]; then
  say "SLURM has ended this job; submit it again to go on"
  exit "$stopped"
fi
if (($(idle_jobs) >= most_idle_jobs)); then
  say "giving up: $most_idle_jobs starts in a row finished no task. Ask for more time, or lower modes_per_task"
  exit 1
fi
if ((restarts >= most_restarts)); then
  say "giving up after $restarts restarts; submit it again to go on"
  exit 1
fi
say "requeueing"
keep_record=true
if ! scontrol requeue "$job"; then
  keep_record=false
  say "cannot requeue; submit it again to go on"
fi
exit "$stopped"
