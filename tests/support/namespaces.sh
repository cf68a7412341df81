# shellcheck shell=bash
# What the rigs of several hosts share. Each starts itself again in new namespaces, and keeps its files in $rig.

PATH=$PATH:/usr/sbin
die() { echo "$(basename -- "$0" .sh): $*" >&2; exit 125; }

# The death of a PID namespace's first process ends all the others, and with them the mounts and the network.
tear_down() {
    local job first
    trap '' HUP INT TERM
    for job in $(jobs -rp); do
        read -r first _ 2>/dev/null <"/proc/$job/task/$job/children" || true
        kill -KILL "${first:-$job}" 2>/dev/null || true
    done
    wait
    rm -rf "$rig"
}

# make_rig NAME: a temporary folder that goes with the script, as does all that it has started.
make_rig() {
    ((EUID == 0)) || die "needs root"
    rig=$(mktemp -d -t "$1.XXXXXX")
    trap tear_down EXIT
    trap 'exit 129' HUP; trap 'exit 130' INT; trap 'exit 143' TERM
}

# start_inside ARGUMENTS...: runs the script again, as the first process of new namespaces.
start_inside() {
    LOCAL_RIG=$rig env --default-signal=INT,QUIT setpriv --pdeathsig KILL \
        unshare --net --mount --uts --pid --mount-proc --kill-child "$BASH" "$0" "$@" <&0 &
    wait $!
}

is_inside() { [[ $$ == 1 && -v LOCAL_RIG ]] && rig=$LOCAL_RIG; }

# name_hosts: the input becomes the only list of names, so that no name server is asked.
name_hosts() {
    { echo "127.0.0.1 localhost"; cat; } >"$rig/hosts"
    sed 's/^hosts:.*/hosts: files/' /etc/nsswitch.conf >"$rig/nsswitch.conf"
    mount --bind "$rig/hosts" /etc/hosts
    mount --bind "$rig/nsswitch.conf" /etc/nsswitch.conf
}
