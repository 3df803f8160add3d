---
- name: Owe a reboot
  ansible.builtin.copy:
    content: ""
    dest: "{{ shackhand_reboot_mark }}"
    mode: "0644"

- name: Reload systemd
  ansible.builtin.systemd:
    daemon_reload: true

- name: Restart timesyncd
  ansible.builtin.systemd:
    name: systemd-timesyncd.service
    state: restarted
  when: not ansible_check_mode

- name: Owe a restart
  ansible.builtin.copy:
    content: ""
    dest: "{{ shackhand_restart_mark }}"
    mode: "0644"
