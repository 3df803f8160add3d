---
- name: See whether a reboot is owed
  ansible.builtin.stat:
    path: "{{ shackhand_reboot_mark }}"
  register: shackhand_owed

- name: See that the station is free
  ansible.builtin.import_tasks: free.yml
  when: shackhand_owed.stat.exists and shackhand_reboot | bool

- name: Reboot
  ansible.builtin.reboot:
    msg: Rebooting for the Shackhand station's boot settings
  when: shackhand_owed.stat.exists and shackhand_reboot | bool

- name: Say that a reboot is owed
  ansible.builtin.debug:
    msg: The boot levels of the pins, I2C and the USB names take effect only after a reboot.
  when: shackhand_owed.stat.exists and not shackhand_reboot | bool
