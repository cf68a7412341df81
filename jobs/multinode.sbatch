#!/bin/bash
# An example for several nodes. Adapt the sizes, and submit it from the folder above jobs/:
#
#   sbatch jobs/multinode.sbatch CONFIG -o "$SCRATCH/scan.h5"
#
#SBATCH --job-name=gwscan
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=32
#SBATCH --mem-per-cpu=500M
#SBATCH --time=12:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append

# Load here the modules that gwscan was built with. The archive must be on a file system that all nodes share.

# SLURM runs a copy of this file, so the script beside it is found by the folder of the submission.
exec bash "${GWSCAN_JOBS:-$SLURM_SUBMIT_DIR/jobs}/scan.sbatch" "$@"
