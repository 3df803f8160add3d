# shellcheck shell=bash
# shellcheck disable=SC2154
# Boots each emulated board, and waits for its guest's verdict.

qemu=
jumper=

end_guest() {
  local process
  for process in $qemu $jumper; do
    kill "$process" 2>/dev/null || true
    wait "$process" 2>/dev/null || true
  done
  qemu=
  jumper=
}

# boot BOARD KERNEL-ARGUMENTS QEMU-OPTION...
boot() {
  local log=$cache/$1.log deadline=$((SECONDS + 60 * minutes)) shown=0 verdict='' lines
  say "booting $1 with $release $arch; its console is in $log"
  : >"$log"
  tool qemu-system-aarch64 -accel tcg -display none -monitor none -nic none \
    -kernel "$cache"/kernel/boot/vmlinuz-* -initrd "$work/initramfs" \
    -append "quiet board=$1 $2" "${@:3}" </dev/null >>"$log" 2>&1 9>&- &
  qemu=$!
  while [[ -z $verdict ]]; do
    sleep 1 9>&-
    if grep -aq '^guest passed' "$log"; then
      verdict=passed
    elif grep -aq -e '^guest failed' -e 'end Kernel panic' "$log"; then
      verdict="the guest failed"
    elif ! kill -0 "$qemu" 2>/dev/null; then
      verdict="QEMU stopped"
    elif ((SECONDS > deadline)); then
      verdict="no verdict in $minutes min; on a slow computer, raise --minutes"
    fi
    # The console ends each line with CR, so one without it is still being written.
    mapfile -t lines < <(sed -n 's/^\(\(ok\|MEND\|FAIL\) .*\)\r$/\1/p' "$log")
    for (( ; shown < ${#lines[@]}; shown++)); do
      echo "${lines[shown]}"
    done
  done
  end_guest
  if [[ $verdict != passed ]]; then
    tr -d '\r' <"$log" >&2
    fail "$1: $verdict; its log is above, and in $log" 1
  fi
}

boot_raspi3b() {
  local dtb=$work/raspi3b.dtb
  cp "$(find "$cache/kernel" -name bcm2837-rpi-3-b.dtb)" "$dtb"
  # The station keys through the UART that Bluetooth has, and Raspberry Pi OS numbers the header's I2C bus 1.
  (tool fdtput -r "$dtb" /soc/serial@7e201000/bluetooth)
  (tool fdtput -t s "$dtb" /aliases i2c1 /soc/i2c@7e804000)
  # The guest's clock counts instructions, so that a busy host does not look to the agent like a stall.
  # A 256-byte EEPROM is addressed as an MCP23017's registers are.
  boot raspi3b "console=ttyS1 pinctrl_bcm2835.persist_gpio_outputs=1 iomem=relaxed" -serial null -serial stdio \
    -M raspi3b -dtb "$dtb" \
    -icount shift=0,sleep=off -device at24c-eeprom,bus=i2c-bus.1,address=0x24,rom-size=256
}

# jumper_wire DEVICE: copies line 4 of a GPIO controller to its line 5, through QEMU's qtest protocol.
jumper_wire() {
  local event
  echo "irq_intercept_out $1"
  while read -r event; do
    case $event in
      "IRQ raise 4") echo "set_irq_in $1 unnamed-gpio-in 5 1" ;;
      "IRQ lower 4") echo "set_irq_in $1 unnamed-gpio-in 5 0" ;;
    esac
  done
}

# QEMU's Pi has no GPIO interrupts. Its virt board has, in a PL061, which is renamed here so that Pi4J will take it.
boot_virt() {
  local options=(-cpu cortex-a53 -m 1G) pl061
  local idle=(qemu-system-aarch64 "${options[@]}" -display none -nic none -serial none)
  (tool "${idle[@]}" -M "virt,dumpdtb=$work/virt.dtb") 2>"$work/dumped" || fail "QEMU does not run: $(<"$work/dumped")" 1
  tool dtc -q -I dtb -O dts "$work/virt.dtb" |
    sed 's/pl061@/pinctrl@/; s/model = .*/model = "Raspberry Pi stand-in";/' >"$work/virt.dts"
  (tool dtc -q -o "$work/virt.dtb" "$work/virt.dts")
  pl061=$(printf 'info qom-tree\nquit\n' | tool "${idle[@]}" -M virt -S -monitor stdio |
    sed -n 's,.*\(/device\[[0-9]*\]\) (pl061).*,\1,p')
  mkfifo "$work"/qtest.{in,out}
  jumper_wire "/machine/unattached$pl061" <"$work/qtest.out" >"$work/qtest.in" 9>&- &
  jumper=$!
  boot virt console=ttyAMA0 -M virt -dtb "$work/virt.dtb" -serial stdio "${options[@]}" \
    -qtest "pipe:$work/qtest" -qtest-log none
}

boot_sound() {
  boot sound console=ttyAMA0 -M virt -cpu cortex-a53 -m 1500M -serial stdio -icount shift=0,sleep=off
}
