# shellcheck shell=bash
# A Debian system in the folder $root, booted with its own systemd and reached as pi@127.0.0.1.
# shellcheck disable=SC2154  # $work, $root and $package are the caller's.

# The system has no network once it is booted, so what the playbook will install is left in apt's cache.
make_system() {
  local suite=${SUITE:-bookworm} wanted
  wanted="$(dpkg-deb --field "$package" Depends), systemd-timesyncd, mosquitto, mosquitto-clients, libhamlib-utils, direwolf, alsa-utils, flite"
  mmdebstrap --quiet --mode=root --variant=apt --skip=cleanup/apt \
    --dpkgopt=force-unsafe-io --aptopt='Acquire::Languages "none"' \
    --include=systemd-sysv,dbus,python3-apt,sudo,openssh-server,iproute2 \
    --customize-hook="chroot \"\$1\" apt-get satisfy -qq --download-only --no-install-recommends '$wanted'" \
    "$suite" "$root" "deb ${MIRROR:-http://deb.debian.org/debian} $suite main"

  # Ansible takes the age of the lists from their folder.
  touch "$root/var/lib/apt/lists"

  ssh-keygen -q -t ed25519 -N '' -f "$work/id"
  chroot "$root" useradd --create-home --password '*' pi
  install -D -m 644 "$work/id.pub" "$root/home/pi/.ssh/authorized_keys"
  echo 'pi ALL=(ALL) NOPASSWD: ALL' >"$root/etc/sudoers.d/pi"
  echo 'ListenAddress 127.0.0.1' >"$root/etc/ssh/sshd_config.d/loopback.conf"
  echo "127.0.0.1 $(cat "$root/etc/ssh/ssh_host_ed25519_key.pub")" >"$work/known_hosts"
  echo valley >"$root/etc/hostname"
  echo '127.0.0.1 localhost valley' >"$root/etc/hosts"
  # As an owner might leave it: in the scope of an overlay, and of a filter.
  mkdir -p "$root/boot/firmware"
  printf '%s\n' dtparam=audio=on dtoverlay=vc4-kms-v3d '[cm4]' otg_mode=1 >"$root/boot/firmware/config.txt"
}

# Control groups of its own, below ours, so that its systemd manages nothing else.
own_cgroups() {
  local unified
  unified=$(findmnt --noheadings --first-only --types cgroup2 --output TARGET) || true
  [[ -z $unified ]] || echo "$unified$(sed -n 's/^0:://p' /proc/self/cgroup)/${work##*/}"
  sed -n "s|^[0-9]*:name=systemd:\(.*\)|/sys/fs/cgroup/systemd\1/${work##*/}|p" /proc/self/cgroup
}

remove_cgroups() {
  local cgroup
  for cgroup in $(own_cgroups); do
    [[ ! -d $cgroup ]] || find "$cgroup" -depth -type d -delete
  done
}

boot_once() {
  local cgroup
  for cgroup in $(own_cgroups); do
    mkdir "$cgroup"
    echo $BASHPID >"$cgroup/cgroup.procs"
  done
  echo $BASHPID >"$work/pid"
  # Trixie's systemd runs only on the unified hierarchy.
  SYSTEMD_NSPAWN_UNIFIED_HIERARCHY=1 exec systemd-nspawn --quiet --boot --directory="$root" --machine="${work##*/}" \
    --register=no --keep-unit --console=pipe --resolv-conf=off --link-journal=no --timezone=off
}

# systemd-nspawn exits with 133 when the system reboots.
boot_system() {
  (
    status=133
    while ((status == 133)); do
      (boot_once) && status=0 || status=$?
      remove_cgroups
    done
  ) </dev/null >"$work/console.log" 2>&1 &
  system=$!
}

stop_system() {
  [[ -n ${system:-} ]] || return 0
  kill "$(cat "$work/pid")" || true
  wait "$system" || true
  rmdir "/run/systemd/nspawn/propagate/${work##*/}" 2>/dev/null || true
}

inside() {
  ssh -F "$work/ssh_config" 127.0.0.1 sudo "${*@Q}"
}
