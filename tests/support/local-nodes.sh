#!/bin/bash
# A private SLURM of several nodes, for tests (written for Debian 12, SLURM 22.05, Open MPI 4.1).
#
#   local-nodes.sh [--nodes N] [--cpus N] [--set KEY=VALUE]... -- COMMAND...
#
# Runs COMMAND on the controller, "head", and returns its exit code; 125 if the cluster could not be made.
# There are node1 to nodeN (default 3, of 2 CPUs), in the partitions "low" (the default) and "high", whose jobs
# preempt and requeue those of "low". --set adds a line to slurm.conf. Beside sbatch and the rest, COMMAND may use:
#   on-node node2 WORDS...    runs a shell command there, as ssh would
#   crash-node node2          cuts its link and kills all its processes; SLURM notices within about 30 s
#   boot-node node2           starts it again
# The daemons' logs are in $LOCAL_RIG until the end.
#
# A node is a network, mount, UTS and PID namespace. The nodes share the machine's files, and a bridge with no way
# out, so no port of the machine is used. Whatever still runs when COMMAND ends, or when this script gets INT, TERM
# or HUP, is killed. Needs root, slurmctld, slurmd, slurm-client, munge (none of them running) and iproute2.
set -euo pipefail
support=$(dirname -- "$(realpath -- "$0")")
# shellcheck source=tests/support/namespaces.sh
source "$support/namespaces.sh"
subnet=10.79.0
usage() { die "usage: $0 [--nodes N] [--cpus N] [--set KEY=VALUE]... -- COMMAND..."; }
# await SECONDS COMMAND...: poll until COMMAND succeeds.
await() { local end=$((SECONDS + $1)); shift; until "$@"; do ((SECONDS < end)) || return 1; sleep 0.1; done; }
all_idle() { [[ $(timeout 2 sinfo -h -p low -o '%t %D' 2>/dev/null) == "idle $nodes" ]]; }

arguments=("$@") nodes=3 cpus=2 settings=()
while [[ ${1-} != -- ]]; do
    case ${1-} in
        --nodes) [[ ${2-} =~ ^[1-9][0-9]?$ ]] || die "--nodes takes 1 to 99"; nodes=$2 ;;
        --cpus) [[ ${2-} =~ ^[1-9][0-9]?$ ]] || die "--cpus takes 1 to 99"; cpus=$2 ;;
        --set) [[ ${2-} == ?*=* ]] || usage; settings+=("$2") ;;
        *) usage ;;
    esac
    shift 2
done
shift
(($#)) || usage

outside() {
    make_rig nodes
    [[ $rig =~ ^[A-Za-z0-9_./+-]{2,60}$ ]] || die "TMPDIR must be a short, plain path"
    chmod 755 "$rig" # For munged.
    start_inside "${arguments[@]}"
}

configure() {
    cat "$support/slurm.conf" - <<CONF
SlurmctldHost=head
SlurmUser=root
# A requeued job waits cred_expire (default 120) + 1 seconds before it may restart.
AuthInfo=socket=$rig/munge.sock,cred_expire=5
StateSaveLocation=$rig/state
SlurmctldPidFile=$rig/state/slurmctld.pid
# Each node mounts its own $rig/local.
SlurmdSpoolDir=$rig/local
SlurmdPidFile=$rig/local/slurmd.pid
TmpFS=$rig/local
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
# The defaults are 300 s until a silent node is down, and 30 s from SIGTERM to SIGKILL.
SlurmdTimeout=20
KillWait=10
NodeName=node[1-$nodes] CPUs=$cpus RealMemory=$((cpus * 1000))
PartitionName=low Nodes=ALL PriorityTier=1 Default=YES
PartitionName=high Nodes=ALL PriorityTier=2
CONF
    printf '%s\n' "${settings[@]}"
}

# tool NAME: a command for the tests, with its text from the input.
tool() { { echo "#!/bin/bash -e"; cat; } >"$rig/bin/$1"; chmod +x "$rig/bin/$1"; }

make_tools() {
    tool on-node <<TOOL
read -r pid <$rig/"\$1.pid" || exit 255
exec nsenter --target "\$pid" --net --mount --uts --pid env --chdir="\$PWD" bash -c "\${*:2}"
TOOL
    tool crash-node <<TOOL
read -r pid <$rig/"\$1.pid"
ip link delete "\$1"
kill -KILL "\$pid"
rm $rig/"\$1.pid"
TOOL
    tool boot-node <<TOOL
[[ ! -e $rig/\$1.pid ]] || { echo "\$1 is up" >&2; exit 1; }
unshare --net --mount --uts --pid --mount-proc --fork bash -ec "hostname \$1
    mount -t tmpfs local $rig/local; mount -t tmpfs shm /dev/shm
    until ip link set eth0 up 2>/dev/null; do sleep 0.05; done
    ip link set lo up; ip address add $subnet.\${1#node}/24 dev eth0
    slurmd -D & while :; do sleep 1000; done" </dev/null >>$rig/"\$1.log" 2>&1 &
until pid=\$(</proc/\$!/task/\$!/children); [[ \$pid ]]; do [[ -e /proc/\$! ]]; sleep 0.01; done
echo \$pid >$rig/"\$1.pid"
ip link add name "\$1" up master switch type veth peer name eth0 netns \$pid
ip neighbour flush dev switch
TOOL
}

inside() {
    trap 'tail "$rig"/*.log >&2 || true; die "cannot make the cluster"' EXIT
    mkdir "$rig"/{bin,state,local}
    export PATH=$rig/bin:$PATH SLURM_CONF=$rig/slurm.conf
    configure >"$SLURM_CONF"
    make_tools
    { echo "$subnet.100 head"; seq "$nodes" | sed "s/.*/$subnet.& node&/"; } | name_hosts
    hostname head
    ip link set lo up
    ip link add name switch address 02:00:00:00:00:01 up type bridge
    ip address add $subnet.100/24 dev switch
    (umask 077; head -c 128 /dev/urandom >"$rig/munge.key")
    munged --foreground --socket="$rig/munge.sock" --key-file="$rig/munge.key" --pid-file="$rig/state/munged.pid" \
        --seed-file="$rig/state/munged.seed" >"$rig/munged.log" 2>&1 &
    await 10 test -S "$rig/munge.sock"
    slurmctld -D -c >"$rig/head.log" 2>&1 &
    for ((number = 1; number <= nodes; number++)); do boot-node node$number; done
    await 60 all_idle
    # The nodes share the machine's cores: do not bind to them, or spin on them.
    export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_btl_tcp_if_include=eth0
    export OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1
    trap - EXIT
    local code=0
    "$@" || code=$?
    exit $code
}

if is_inside; then inside "$@"; else outside; fi
