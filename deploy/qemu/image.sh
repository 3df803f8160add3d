# shellcheck shell=bash
# shellcheck disable=SC2154
# Builds the guest's initramfs.

# tool PROGRAM ARGUMENT...: becomes a fetched program, with the libraries that were fetched with it.
# It dies with this script, even if that is by SIGKILL.
tool() {
  local loader
  loader=$(echo "$cache"/tools/usr/lib/*-linux-gnu*/ld-linux*.so.?)
  exec setpriv --pdeathsig KILL "$loader" --library-path "${loader%/*}" "$cache/tools/usr/bin/$1" "${@:2}"
}

# Key 5 for half a second, as unsigned 8-bit samples at 8 kHz. It owes nothing to Shackhand's own encoder.
dtmf() {
  LC_ALL=C awk 'BEGIN {
    step = 2 * atan2(0, -1) / 8000
    for (n = 0; n < 8000; n++)
      printf "%c", 128.5 + (n >= 2000 && n < 6000) * 30 * (sin(770 * step * n) + sin(1336 * step * n))
  }'
}

archive() {
  (cd "$1" && find . ! -path '*/gconv/*' ! -name classes_nocoops.jsa | tool cpio --quiet -o -H newc -R 0:0)
}

# build_image SYSTEM DEB: writes $work/initramfs.
build_image() {
  local top=$work/top module java
  mkdir -p "$top"/{usr/bin,etc/shackhand,guest/modules}
  unpack "$2" "$top"
  cp -r "$here/guest" "$top"
  mv "$top/guest/init" "$top"
  mv "$top/guest/shackhand.toml" "$top/etc/shackhand"
  dtmf >"$top/guest/key-5.raw"
  for module in soundcore snd snd-timer snd-pcm snd-aloop i2c-bcm2835 i2c-dev; do
    xz -dc "$(find "$cache/kernel/usr/lib/modules" -name "$module.ko.xz")" >"$top/guest/modules/$module.ko"
  done
  java=$(cd "$1" && echo usr/lib/jvm/java-??-openjdk-*/bin/java)
  ln -s "/$java" "$top/usr/bin/java"
  javac --release 17 -proc:none -cp "$top/usr/share/shackhand/lib/*" -d "$top/guest/classes" "$here"/*.java ||
    fail "the probes do not compile against $2; use a package built from this checkout" 1
  chmod -R a+rX "$top"
  { archive "$1" && archive "$top"; } >"$work/initramfs"
}
