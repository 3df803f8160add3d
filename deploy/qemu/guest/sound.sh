# shellcheck shell=sh
# Two cards that the station's driver shares with another user's programs.
# Device 1 of each is the radio's end of the cable.
# shellcheck source=common.sh
. /guest/common.sh

home=/var/lib/shackhand
probe="env HOME=$home java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 \
  -cp /guest/classes:/usr/share/shackhand/lib/* EchoProbe"
as_guest="setpriv --reuid 1000 --regid 1000 --groups 29"

# sounds FILE: whether a recording holds a tenth of a second of sound, at least.
sounds() {
  [ "$(tr -d '\0' <"$1" | wc -c)" -gt 1600 ]
}

# heard CARD TIMES
heard() {
  [ "$(grep -c "^heard $1" /tmp/station.log)" -ge "$2" ]
}

start_station() {
  : >/tmp/station.log
  # shellcheck disable=SC2086
  $as_station $probe hf vhf >/tmp/station.log 2>&1 &
  station=$!
  within 30 grep -q '^ready' /tmp/station.log || fail "the cards did not open"
  sleep 1
}

start_guests() {
  guests=
  for card in hf vhf; do
    $as_guest arecord -q -D sysdefault:CARD=$card -t raw -f S16_LE -r 8000 >/tmp/$card-in.raw 2>>/tmp/guests.log &
    guests="$guests $!"
    $as_guest aplay -q -D sysdefault:CARD=$card -t raw -f S16_LE -r 8000 /dev/zero 2>>/tmp/guests.log &
    guests="$guests $!"
  done
  sleep 2
}

# end PROCESS...
end() {
  kill -KILL "$@" || fail "a program had ended by itself"
  wait "$@" || true
}

# key_on CARD
key_on() {
  aplay -q -D "plughw:$1,1" -t raw -f U8 -r 8000 /guest/key-5.raw
}

# record_radio CARD: sets $recorder.
record_radio() {
  arecord -q -D "plughw:$1,1" -t raw -f S16_LE -r 8000 >"/tmp/$1-out.raw" &
  recorder=$!
}

for module in soundcore snd snd-timer snd-pcm; do
  insmod "/guest/modules/$module.ko"
done
insmod /guest/modules/snd-aloop.ko enable=1,1 id=hf,vhf pcm_substreams=1,1
chgrp audio /dev/snd/*
chmod g+rw /dev/snd/*

start_guests
# Java would take the card's second device if that were free.
record_radio hf
# shellcheck disable=SC2086
exits 1 held $probe hf
check "a card that another program holds is a fault that names the cure" grep -q shared-sound.conf /tmp/held.log
end $recorder

# As the package has it. In a sticky folder, Linux would not follow root's link.
chmod 750 $home
ln -s /usr/share/shackhand/shared-sound.conf $home/.asoundrc
start_station
record_radio vhf
key_on vhf
check "the station, started after another user's programs, hears a key" heard vhf 1
check "so does the program on that card" sounds /tmp/vhf-in.raw
if sounds /tmp/hf-in.raw || heard hf 1; then
  fail "the key reached the other card"
fi
check "what the station plays reaches the radio" sounds /tmp/vhf-out.raw
end $recorder

# shellcheck disable=SC2086
end $guests
start_guests
record_radio hf
$as_guest aplay -q -D sysdefault:CARD=hf -t raw -f U8 -r 8000 /guest/key-5.raw
check "programs that are killed and started again play to the other radio" sounds /tmp/hf-out.raw
end $recorder
key_on hf
check "and hear it" sounds /tmp/hf-in.raw
check "as the station does" heard hf 1

before=$(grep -c '^heard vhf' /tmp/station.log)
kill -STOP $station
sleep 2
kill -CONT $station
sleep 1
record_radio vhf
key_on vhf
check "the station hears on after an overrun" heard vhf $((before + 1))
check "and plays on after running dry" sounds /tmp/vhf-out.raw
end $recorder

end $station
start_station
key_on vhf
check "so does one that is killed and started again" heard vhf 1
# shellcheck disable=SC2086
end $guests
