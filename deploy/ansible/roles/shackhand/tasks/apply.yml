---
- name: Put the configuration in force
  block:
    # On the old configuration, so that the new one always gets a reload's trial.
    - name: Restart for a change of rigctld or Dire Wolf
      ansible.builtin.import_tasks: restart.yml

    # The configuration goes last, so that it never names a file that is not there yet.
    - name: Install the configuration and its files
      ansible.builtin.copy:
        src: "{{ shackhand_trial.path }}/{{ item }}"
        remote_src: true
        dest: /etc/shackhand/{{ item }}
        owner: root
        group: shackhand
        mode: "0640"
      loop: "{{ shackhand_secrets | list + shackhand_files | list + ['shackhand.toml'] }}"
      # Even a checksum gives a password away.
      no_log: true
      diff: false
      register: shackhand_written

    - name: Look for an owed reboot, before which a new device may be missing
      ansible.builtin.stat:
        path: "{{ shackhand_reboot_mark }}"
      register: shackhand_rebooting

    - name: Reload the station
      ansible.builtin.command:
        argv: "{{ shackhand_reload + (['--force'] if shackhand_apply == 'force' or shackhand_rebooting.stat.exists else []) }}"
      when: shackhand_written is changed and shackhand_was_running and shackhand_apply != 'restart'
      changed_when: true

    - name: Restart the station instead
      when: shackhand_written is changed and shackhand_was_running and shackhand_apply == 'restart'
      block:
        - name: See that the station is free
          ansible.builtin.import_tasks: free.yml

        - name: Restart it
          ansible.builtin.systemd:
            name: shackhand.service
            state: restarted

        - name: See that it has not fallen back  # noqa: command-instead-of-module
          ansible.builtin.command:
            argv: [systemctl, show, --value, --property=StatusText, shackhand.service]
          register: shackhand_status
          changed_when: false
          failed_when: "'last good' in shackhand_status.stdout"

  rescue:
    - name: Note why
      ansible.builtin.set_fact:
        shackhand_why: "{{ ansible_failed_result.stderr | default('') or ansible_failed_result.msg | default('') }}"

    - name: Put the old files and boot settings back
      ansible.builtin.command:
        argv: [cp, --archive, --no-target-directory, "{{ shackhand_old }}/{{ item | basename }}", "{{ item }}"]
      loop: "{{ shackhand_old_files }}"
      changed_when: true

    # This clears the fault that says that the last good file is running.
    - name: Reload the old configuration
      ansible.builtin.command:
        argv: "{{ shackhand_reload }}"
      when: "'last good' in shackhand_why or 'last good' in shackhand_status.stdout | default('')"
      changed_when: true
      failed_when: false

    - name: Fail, with the old configuration back
      ansible.builtin.fail:
        msg: "{{ [shackhand_config ~ ' is not in force, and the old files are back:'] + shackhand_why.splitlines() }}"
