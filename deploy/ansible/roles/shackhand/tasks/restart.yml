---
- name: See whether a restart is owed
  ansible.builtin.stat:
    path: "{{ shackhand_restart_mark }}"
  register: shackhand_restart_owed

- name: Restart the station and its companions
  when: shackhand_restart_owed.stat.exists
  block:
    - name: See that the station is free
      ansible.builtin.import_tasks: free.yml

    # In one order, so that systemd stops the station before its rigctld, and starts it after.
    - name: Restart them  # noqa: command-instead-of-module
      ansible.builtin.command:
        argv: "{{ ['systemctl', 'restart'] + shackhand_units }}"
      vars:
        shackhand_units: "{{ (['shackhand.service'] if shackhand_was_running else []) + shackhand_companions }}"
      when: shackhand_units | length > 0
      changed_when: true

    - name: Note that no restart is owed
      ansible.builtin.file:
        path: "{{ shackhand_restart_mark }}"
        state: absent
