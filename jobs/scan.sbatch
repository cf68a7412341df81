#!/bin/bash
# Runs a scan over as many jobs as it takes. gwscan must be on the PATH.
#
#   sbatch --ntasks=32 --time=04:00:00 jobs/scan.sbatch CONFIG [options of gwscan run]
#
#SBATCH --job-name=gwscan
#SBATCH --ntasks=2
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@90
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

readonly stopped=75 killed_by_usr1=138 most_idle_jobs=3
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

# What this job's starts have said so far. It fails if the log is no file.
own_log() {
  local log
  log=$(scontrol show job "$SLURM_JOB_ID" | sed -n 's/^ *StdErr=//p')
  [[ -f $log ]] && sed -n "/^scan.sbatch: start [0-9]* of job $SLURM_JOB_ID\$/,\$p" "$log"
}

# How many of the latest starts have finished no task.
idle_jobs() { own_log | awk '/^scan.sbatch: start/ {idle++} /^gwscan: solved [1-9]/ {idle = 0} END {print idle + 0}'; }

# Once an earlier start has got as far as the tasks, --force would discard this job's own work.
begun=false
if ((restarts > 0)) && { ! earlier=$(own_log) || [[ $earlier =~ " on "[0-9]+" rank" ]]; }; then begun=true; fi
arguments=()
for argument; do
  [[ $argument == --force ]] && $begun && continue
  arguments+=("$argument")
done

warned=false
step=
trap 'warned=true; [[ -z $step ]] || kill -USR1 "$step" 2>/dev/null' USR1
trap : TERM # The ranks get it too, and need a moment to stop.

say "start $((restarts + 1)) of job $SLURM_JOB_ID"
# If one rank dies, --wait ends the others.
srun --mpi="${SLURM_MPI_TYPE:-pmix}" --wait=60 gwscan run "${arguments[@]}" &
step=$!
$warned && kill -USR1 "$step"
while kill -0 "$step" 2>/dev/null; do wait "$step"; done # A signal cuts a wait short.
wait "$step"
code=$?

$warned && ((code == killed_by_usr1)) && code=$stopped # The warning came before the ranks were up.
((code == stopped)) || exit "$code"
if [[ $(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T) =~ ^(CANCELLED|COMPLETING|TIMEOUT|PREEMPTED|PENDING) ]]; then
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
scontrol requeue "$SLURM_JOB_ID" || say "cannot requeue; submit it again to go on"
exit "$stopped"
