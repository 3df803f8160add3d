---
# docs/reference/playbook.md describes these.
shackhand_config: ""
shackhand_package: "{{ shackhand_built | first if shackhand_built | length == 1 else '' }}"
shackhand_secrets: {}
shackhand_files: {}
shackhand_reboot: true
shackhand_apply: reload
shackhand_wait_seconds: 60
shackhand_interrupt: false
shackhand_start_stopped: false
shackhand_boot_config: /boot/firmware/config.txt
shackhand_watchdog_seconds: 60
shackhand_time_servers: []
shackhand_usb_names: {}
shackhand_set_mixers: true
shackhand_speaker: {}
shackhand_capture: {}
shackhand_share_sound: false
shackhand_sound_users: []
shackhand_rigctld: {}
shackhand_direwolf: {}
