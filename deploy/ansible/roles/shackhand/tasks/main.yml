---
- name: Check the system
  ansible.builtin.assert:
    that:
      - ansible_facts.os_family == 'Debian'
      - ansible_facts.distribution_major_version | int >= 12
      - ansible_facts.architecture != 'armv6l'
    fail_msg: Shackhand needs Raspberry Pi OS or Debian, Bookworm or later, on a Pi 2, a Zero 2 W or later.
    quiet: true

- name: Check that there is a package and a configuration
  ansible.builtin.assert:
    that: [shackhand_package is file, shackhand_config is file]
    fail_msg: >-
      {{ 'There is no package, or more than one; run `mvn clean package`, or set shackhand_package.'
         if shackhand_package is not file else
         'There is no file "' ~ shackhand_config ~ '"; set shackhand_config to the full path of a configuration.' }}
    quiet: true

- name: Check how the configuration is to be put in force
  ansible.builtin.assert:
    that: shackhand_apply in ['reload', 'force', 'restart']
    fail_msg: shackhand_apply is reload, force or restart.
    quiet: true

- name: Look at the service
  ansible.builtin.systemd:
    name: shackhand.service
  register: shackhand_service

- name: Look for a configuration
  ansible.builtin.stat:
    path: /etc/shackhand/shackhand.toml
    get_checksum: false
  register: shackhand_installed

# Whoever stopped it may be up the mast. A stop with a device missing ends as `failed`, and only a wrong
# configuration, with status 2, stops it by itself.
- name: Refuse to start a station that someone stopped
  ansible.builtin.fail:
    msg: The station has been stopped. Start it, leave it out with --limit, or add -e shackhand_start_stopped=true.
  when:
    - shackhand_installed.stat.exists
    - shackhand_service.status.LoadState != 'not-found'
    - shackhand_service.status.ActiveState in ['inactive', 'failed']
    - shackhand_service.status.ExecMainStatus != '2'
    - not shackhand_start_stopped | bool

- name: Install the package
  ansible.builtin.import_tasks: package.yml

- name: End a dry run that has no `shackhand check` to ask
  ansible.builtin.meta: end_host
  when: ansible_check_mode and shackhand_service.status.LoadState == 'not-found'

- name: Try the new configuration, then install it
  block:
    - name: Try the configuration
      ansible.builtin.import_tasks: try.yml
    - name: Make a folder for the old files
      ansible.builtin.file:
        path: "{{ shackhand_old }}"
        state: directory
        mode: "0700"
      changed_when: false
    - name: Keep the old files there
      ansible.builtin.command:
        argv: "{{ ['cp', '--archive', '--target-directory', shackhand_old] + shackhand_old_files }}"
      changed_when: false
    - name: Set up the clock and the watchdog
      ansible.builtin.import_tasks: system.yml
    - name: Set up stable device names
      ansible.builtin.import_tasks: names.yml
    - name: Set up the sharing of sound cards
      ansible.builtin.import_tasks: sharing.yml
    - name: Set up rigctld and Dire Wolf
      ansible.builtin.import_tasks: companions.yml
    - name: Set up the pins and I2C
      ansible.builtin.import_tasks: boot.yml
    - name: Note what is owed
      ansible.builtin.meta: flush_handlers
    - name: Install the configuration, or put the old one back
      ansible.builtin.import_tasks: apply.yml
  always:
    - name: Remove the trial folder
      ansible.builtin.file:
        path: "{{ shackhand_trial.path }}"
        state: absent
      when: shackhand_trial.path is defined
      changed_when: false
      check_mode: false
      diff: false

- name: Start the station, now and at every boot
  ansible.builtin.systemd:
    name: "{{ item }}"
    enabled: true
    state: started
  loop: "{{ ([] if ansible_check_mode else shackhand_companions) + ['shackhand.service'] }}"

- name: Reboot if the boot settings changed
  ansible.builtin.import_tasks: reboot.yml

# After the reboot, which gives the cards their names.
- name: Set the sound cards' mixers
  ansible.builtin.import_tasks: mixer.yml
  when: shackhand_set_mixers | bool and shackhand_cards | length > 0

- name: See that all of it runs before going on to the next station  # noqa: command-instead-of-module
  ansible.builtin.command:
    argv: "{{ ['systemctl', 'is-active', 'shackhand.service'] + shackhand_companions }}"
  register: shackhand_active
  until: shackhand_active.stdout_lines | unique == ['active']
  retries: 30
  delay: 3
  changed_when: false
  when: not ansible_check_mode
