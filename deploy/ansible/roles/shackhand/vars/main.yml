---
shackhand_managed: Written by the Shackhand playbook, which undoes changes made here.
shackhand_built: "{{ query('fileglob', playbook_dir ~ '/../../dist/target/shackhand_*_all.deb') }}"
shackhand_deb: /var/cache/shackhand-ansible/shackhand.deb
# It vanishes with the reboot, so one that is put off or interrupted is still owed at the next run.
shackhand_reboot_mark: /run/shackhand-reboot-required
shackhand_restart_mark: /run/shackhand-restart-required
shackhand_was_running: "{{ shackhand_service.status.ActiveState in ['active', 'reloading'] }}"
shackhand_reload: [shackhand, reload, --config, /etc/shackhand/shackhand.toml, "--wait={{ shackhand_wait_seconds }}"]
shackhand_old: "{{ shackhand_trial.path }}/.old"
shackhand_old_files: "{{ ['/etc/shackhand'] + ([shackhand_boot_config] if shackhand_boot.stat.exists else []) }}"
# Finds, in what `shackhand get` prints, a state that a restart would cut into.
shackhand_in_use: '"radio/[^"]+":[{]"ptt":"ON"|"lockout":[{]"state":"ON"|"moving":true|"contacts":[\[]"[^"]+"'
# Not the file that docs/reference/service.md has owners write, which is theirs.
shackhand_names_file: /etc/udev/rules.d/68-shackhand-playbook.rules
shackhand_shared_sound: /usr/share/shackhand/shared-sound.conf
shackhand_logind_file: /etc/systemd/logind.conf.d/shackhand.conf
# A socket's rule matches all that is behind it, and the last match wins, so the longer path must come later.
shackhand_name_rules: |
  # {{ shackhand_managed }}
  {% for name, socket in shackhand_usb_names | dictsort(by='value') %}
  KERNELS=="{{ socket }}", ENV{SHACKHAND_NAME}="{{ name }}"
  {% endfor %}

# Everything below follows from what `shackhand check --json` says of the new configuration.
shackhand_station: "{{ shackhand_check.stdout | from_json }}"
shackhand_real: "{{ shackhand_station.devices | rejectattr('simulated') | list }}"
shackhand_pins: "{{ shackhand_real | selectattr('type', 'eq', 'gpio') | map(attribute='lines') | flatten }}"
shackhand_buses: "{{ shackhand_real | selectattr('bus', 'defined') | map(attribute='bus') | list }}"
shackhand_cards: "{{ shackhand_real | selectattr('type', 'eq', 'sound') | map(attribute='name') | list }}"
shackhand_local: [127.0.0.1, localhost]
shackhand_rigs: >-
  {{ shackhand_station.devices | selectattr('type', 'eq', 'rigctld') | selectattr('host', 'in', shackhand_local) | list }}
shackhand_agw: "{{ shackhand_station.agw | selectattr('host', 'in', shackhand_local) | list }}"
# A pair of sign and number for each header pin that Dire Wolf drives; a minus is active-low.
shackhand_direwolf_pins: >-
  {{ (['PTT ' ~ shackhand_direwolf.ptt | default('')] + shackhand_direwolf.lines | default([])) | join(shackhand_newline)
     | regex_findall('(?im)^ *(?:PTT|DCD|CON) +(?:GPIO|GPIOD +[^ ]+) +(-?)([0-9]+)') }}
shackhand_newline: "\n"
shackhand_companions: >-
  {{ shackhand_rigctld | map('regex_replace', '^(.+)$', 'shackhand-rigctld-\1.service') | list
     + (['shackhand-direwolf.service'] if shackhand_direwolf else []) }}
