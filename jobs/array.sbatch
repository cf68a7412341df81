#!/bin/bash
# An example of a job array, in which task i runs the i-th config into that config's own archive. The count starts at 0.
# Submit it from the folder above jobs/:
#
#   sbatch --array=0-2 --ntasks=32 jobs/array.sbatch first.yaml second.yaml third.yaml [-- options of gwscan run]
#
#SBATCH --job-name=gwscan
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@90
#SBATCH --requeue
#SBATCH --open-mode=append

configs=()
while (($# > 0)) && [[ $1 != -- ]]; do
  configs+=("$1")
  shift
done
if [[ -z ${SLURM_ARRAY_TASK_ID:-} ]] || ((SLURM_ARRAY_TASK_ID >= ${#configs[@]})); then
  echo "array.sbatch: submit it with --array=0-$((${#configs[@]} - 1)), which is one task for each config" >&2
  exit 2
fi

# SLURM runs a copy of this file, so the script beside it is found by the folder of the submission.
exec bash "${GWSCAN_JOBS:-$SLURM_SUBMIT_DIR/jobs}/scan.sbatch" "${configs[SLURM_ARRAY_TASK_ID]}" "${@:2}"
