#!/bin/bash
# Several private hosts that share one folder over real NFS, for tests (written for Debian 12, Open MPI 4.1).
#
#   local-nfs.sh --kernel DIR [--hosts N] [--options vers=3,nolock] [--share DIR]... FOLDER -- COMMAND...
#
# Boots one emulated machine with no network card, in which Linux's NFS server exports a copy of FOLDER.
# Runs COMMAND in that folder on host1, copies the files back (it removes none), and returns the exit code;
# 125 if the rig failed. COMMAND has no input, and of the environment only PATH; its errors join its output.
# It sees /usr and each --share, read only. Programs are some 100 times slower there. It may use:
#   mpirun -n 3 ...            places ranks round-robin on host1 to hostN (default 3)
#   on-host host2 WORDS...     runs a shell command on another host, or on "server", as ssh would
#   plug host2|server in|out   connects it, or drops its packets; "cd /" first, or the test itself may hang
#   nfs-server stop|start      a restart, with a grace period of up to 90 s
# A host is a network, mount and UTS namespace, with its own NFS client and cache (default: vers=4.2).
#
# Needs root, qemu-system-x86, busybox-static, nfs-kernel-server (not running), kmod, e2fsprogs and iproute2,
# and in DIR a kernel, not installed: apt-get download linux-image-VERSION-amd64; dpkg -x linux-image-*.deb DIR
set -euo pipefail
PATH=$PATH:/usr/sbin
subnet=10.78.0
die() { echo "local-nfs: $*" >&2; exit 125; }
usage() { die "usage: $0 --kernel DIR [--hosts N] [--options LIST] [--share DIR]... FOLDER -- COMMAND..."; }

make_initramfs() {
    local root=$rig/root module
    mkdir -p "$root"/{usr,etc,dev,proc,sys,run,tmp,root,export,modules,var/lib/nfs}
    ln -s usr/{bin,sbin,lib,lib64} "$root"
    ln -s ../run "$root/var/run"
    cp -a /etc/{alternatives,ld.so.cache,netconfig,services,protocols,rpc,passwd,group,openmpi} "$root/etc"
    cp "$(command -v busybox)" "$root/busybox"
    cp -- "$0" "$root/local-nfs.sh"
    [[ -f $kernel/lib/modules/$version/modules.dep ]] || depmod -b "$kernel" "$version"
    modprobe -d "$kernel" -S "$version" --show-depends -a virtio_{pci,blk,console} 9pnet_virtio 9p ext4 veth bridge \
        nfsd nfsv3 nfsv4 | awk '$1 == "insmod" && !seen[$2]++ {print $2}' | while read -r module; do
        cp "$module" "$root/modules"
        echo "${module##*/}"
    done >"$root/modules/order"
    declare -p hosts options shares folder command PATH >"$root/settings"
    cat >"$root/init" <<'INIT'
#!/busybox sh
while read -r module; do /busybox insmod "/modules/$module"; done </modules/order
/busybox mount -t 9p -o ro,trans=virtio,msize=512000,cache=loose usr /usr
LOCAL_NFS_GUEST=1 exec /bin/bash /local-nfs.sh
INIT
    chmod +x "$root/init"
    (cd "$root" && find . | busybox cpio -o -H newc 2>/dev/null) >"$rig/initramfs"
}

outside() {
    kernel='' hosts=3 options=vers=4.2 shares=()
    while [[ ${1-} == -* && $# -ge 2 ]]; do
        case $1 in
            --kernel) kernel=$(realpath -m -- "$2") ;;
            --hosts) [[ $2 =~ ^[1-9]$ ]] || die "--hosts takes 1 to 9"; hosts=$2 ;;
            --options) options=$2 ;;
            --share) [[ -d $2 ]] || die "$2 is no folder"; shares+=("$(realpath -- "$2")") ;;
            *) usage ;;
        esac
        shift 2
    done
    [[ -n $kernel && $# -ge 3 && $2 == -- ]] || usage
    [[ -d $1 ]] || die "$1 is no folder"
    ((EUID == 0)) || die "needs root"
    folder=$(realpath -- "$1") command=("${@:3}")
    local images=("$kernel"/boot/vmlinuz-*) devices=() number
    local share=local,security_model=none,readonly=on,multidevs=remap
    [[ -f ${images[0]} ]] || die "$kernel holds no boot/vmlinuz-*"
    version=${images[0]##*/vmlinuz-}
    rig=$(mktemp -d -t nfs.XXXXXX)
    trap 'trap "" HUP INT TERM; jobs -rp | xargs -r kill -KILL; wait 2>/dev/null; rm -rf "$rig"' EXIT
    trap 'exit 129' HUP; trap 'exit 130' INT; trap 'exit 143' TERM
    make_initramfs
    mke2fs -q -t ext4 -d "$folder" "$rig/disk" 2G >/dev/null || die "cannot copy $folder into 2 GB"
    truncate -s 2G "$rig/result"
    for number in "${!shares[@]}"; do
        devices+=(-virtfs "$share,path=${shares[number]//,/,,},mount_tag=share$number")
    done
    local faster="mitigations=off no5lvl clearcpuid=erms init_on_alloc=0 cryptomgr.notests" # All are slow to emulate.
    setpriv --pdeathsig KILL qemu-system-x86_64 -accel tcg -cpu max -m 3G -nic none -nodefaults -display none \
        -no-reboot -kernel "${images[0]}" -initrd "$rig/initramfs" \
        -append "console=ttyS0 quiet panic=-1 $faster" -serial "file:$rig/console" \
        -drive "file=$rig/disk,format=raw,if=virtio,cache=unsafe" -drive "file=$rig/result,format=raw,if=virtio" \
        -device virtio-serial -chardev stdio,id=out,signal=off -device virtconsole,chardev=out \
        -virtfs "$share,path=/usr,mount_tag=usr" "${devices[@]}" </dev/null &
    wait $! || die "qemu failed"
    [[ $(<"$rig/console") =~ "COMMAND ended with "([0-9]+) ]] || die "the guest failed: $(head -n 40 "$rig/console")"
    tar -xf "$rig/result" -C "$folder"
    exit "${BASH_REMATCH[1]}"
}

# tool NAME: a command for the guest, with its text from the input. It leaves the folder first, which may hang.
tool() { { echo "#!/usr/bin/env -S -C / -u PWD -u OLDPWD bash -e"; cat; } >"/rig/bin/$1"; chmod +x "/rig/bin/$1"; }

# The lock daemons of NFS 3, with state of their own.
lock_daemons='mount -t tmpfs state /var/lib/nfs; mkdir -p /var/lib/nfs/sm{,.bak} /run/rpcbind; rpcbind; rpc.statd'

add_host() {
    local name=host$1 pid path=/
    [[ $options != *vers=3* ]] || path=/export
    unshare --net --mount --uts sleep infinity &
    pid=$!
    until [[ $(<"/proc/$pid/comm") == sleep ]]; do sleep 0.1; done
    echo $pid >"/rig/$name.pid"
    echo "$name slots=1" >>/rig/hostfile
    ip link add name "$name" up master switch type veth peer name eth0 netns $pid
    nsenter --target $pid --net --mount --uts bash -ec "hostname $name
        ip link set lo up; ip address add $subnet.$1/24 dev eth0; ip link set eth0 up
        mount -t tmpfs run /run; $lock_daemons
        mount -t nfs -o nosharecache,${options@Q} server:$path ${folder@Q}"
}

inside() {
    # shellcheck source=/dev/null
    source /settings
    export PATH=/rig/bin:$PATH HOME=/root GLIBC_TUNABLES=glibc.cpu.hwcaps=-ERMS
    mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev
    mkdir -p /dev/{pts,shm} /rig/bin "$folder" "${shares[@]}"
    mount -t devpts pts /dev/pts; ln -s /proc/self/fd /dev/fd
    for number in "${!shares[@]}"; do
        mount -t 9p -o ro,trans=virtio,msize=512000,cache=mmap "share$number" "${shares[number]}"
    done
    mount /dev/vda /export; rmdir /export/lost+found
    echo "hosts: files" >/etc/nsswitch.conf
    { echo "127.0.0.1 localhost"; echo "$subnet.99 server"; seq "$hosts" | sed "s/.*/$subnet.& host&/"; } >/etc/hosts
    tool on-host <<TOOL
read -r pid </rig/"\$1.pid" || exit 255
exec nsenter --target "\$pid" --net --mount --uts env --chdir=${folder@Q} bash -c "\${*:2}"
TOOL
    tool plug <<'TOOL'
case $2 in in) state="master switch" ;; out) state=nomaster ;; *) exit 2 ;; esac
on-host server ip link set "$1" "$state"
TOOL
    tool nfs-server <<'TOOL'
case $1 in stop) on-host server rpc.nfsd 0 ;; start) on-host server "rpc.nfsd 8; sm-notify -f" ;; *) exit 2 ;; esac
TOOL
    echo 1 >/rig/server.pid
    hostname server
    ip -batch - <<LINKS
link set lo up
link add name switch up type bridge
link add name server up master switch type veth peer name eth0
address add $subnet.99/24 dev eth0
link set eth0 up
LINKS
    echo 1 >/proc/sys/net/ipv4/conf/all/arp_ignore # Or the bridge would answer for the server.
    eval "$lock_daemons"
    mkdir /run/rpc_pipefs; touch /var/lib/nfs/{etab,rmtab}
    printf '[general]\npipefs-directory=/run/rpc_pipefs\n' >/etc/nfs.conf
    mount -t rpc_pipefs pipes /run/rpc_pipefs; mount -t nfsd nfsd /proc/fs/nfsd
    echo "/export $subnet.0/24(rw,sync,no_root_squash,no_subtree_check,fsid=0)" >/etc/exports
    exportfs -a; rpc.mountd; nfsdcld; rpc.nfsd 8
    echo Y >/proc/fs/lockd/nlm_end_grace
    for ((number = 1; number <= hosts; number++)); do add_host $number; done

    export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    export OMPI_MCA_plm=rsh OMPI_MCA_plm_rsh_agent=on-host OMPI_MCA_plm_rsh_no_tree_spawn=1
    export OMPI_MCA_orte_default_hostfile=/rig/hostfile OMPI_MCA_rmaps_base_mapping_policy=node
    export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_btl_tcp_if_include=eth0 OMPI_MCA_oob_tcp_if_include=eth0
    export OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1
    # Do not look for devices, which takes long here.
    export HWLOC_COMPONENTS=-x86,-opencl,-gl,-pci,-linuxio OMPI_MCA_mtl=^ofi,psm,psm2 OMPI_MCA_osc=pt2pt
    local code=0
    : >/rig/output
    on-host host1 exec "${command[@]@Q}" </dev/null >>/rig/output 2>&1 &
    { stty raw <&1; tail -n +1 -f --pid=$! /rig/output; } >/dev/hvc0
    wait $! || code=$?
    tar -cf /dev/vdb -C /export . || (($? == 1))
    sync /dev/vdb
    echo "COMMAND ended with $code"
    /busybox reboot -nf
}

if [[ $$ == 1 && -v LOCAL_NFS_GUEST ]]; then inside; else outside "$@"; fi
