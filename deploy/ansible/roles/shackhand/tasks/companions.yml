---
- name: Install Hamlib and Dire Wolf
  ansible.builtin.apt:
    name: "{{ (['libhamlib-utils'] if shackhand_rigctld else []) + (['direwolf'] if shackhand_direwolf else []) }}"
    install_recommends: false
  when: shackhand_companions | length > 0

- name: Find the services of earlier runs
  ansible.builtin.find:
    paths: /etc/systemd/system
    patterns: [shackhand-rigctld-*.service, shackhand-direwolf.service]
  register: shackhand_earlier

- name: Remove those that are no longer wanted
  vars:
    shackhand_unwanted: "{{ shackhand_earlier.files | map(attribute='path') | map('basename') | difference(shackhand_companions) }}"
  when: shackhand_unwanted | length > 0
  block:
    - name: See that the station is free
      ansible.builtin.import_tasks: free.yml

    # A radio that is keyed by CAT must be unkeyed while its rigctld is still there.
    - name: Stop the station first
      ansible.builtin.systemd:
        name: shackhand.service
        state: stopped
      notify: Owe a restart

    - name: Stop them
      ansible.builtin.systemd:
        name: "{{ item }}"
        state: stopped
        enabled: false
      loop: "{{ shackhand_unwanted }}"

    - name: Remove them
      ansible.builtin.file:
        path: /etc/systemd/system/{{ item }}
        state: absent
      loop: "{{ shackhand_unwanted }}"
      notify: Reload systemd

- name: Write a service for each rigctld
  ansible.builtin.template:
    src: rigctld.service.j2
    dest: /etc/systemd/system/shackhand-rigctld-{{ item }}.service
    mode: "0644"
  loop: "{{ shackhand_rigctld | list }}"
  notify: [Reload systemd, Owe a restart]

- name: Set up Dire Wolf
  when: shackhand_direwolf | length > 0
  block:
    - name: Give it a user that can share a sound card
      ansible.builtin.user:
        name: shackhand-direwolf
        system: true
        create_home: false
        home: /nonexistent
        shell: /usr/sbin/nologin
      when: shackhand_share_sound | bool

    # Its lines may hold an IGate's passcode.
    - name: Write Dire Wolf's configuration
      ansible.builtin.template:
        src: direwolf.conf.j2
        dest: /etc/shackhand/direwolf.conf
        owner: root
        group: root
        mode: "0600"
      diff: false
      no_log: true
      notify: Owe a restart

    - name: Write Dire Wolf's service
      ansible.builtin.template:
        src: direwolf.service.j2
        dest: /etc/systemd/system/shackhand-direwolf.service
        mode: "0644"
      notify: [Reload systemd, Owe a restart]
