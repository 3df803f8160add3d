---
- name: Refresh the package lists
  ansible.builtin.apt:
    cache_valid_time: 86400
  changed_when: false

- name: Install Flite, so that any configuration may speak
  ansible.builtin.apt:
    name: flite
    install_recommends: false
  when: not ansible_check_mode

- name: Make a folder for the package
  ansible.builtin.file:
    path: "{{ shackhand_deb | dirname }}"
    state: directory
    mode: "0755"

- name: See whether the package is new
  ansible.builtin.copy:
    src: "{{ shackhand_package }}"
    dest: "{{ shackhand_deb }}"
    mode: "0644"
  check_mode: true
  register: shackhand_new_package
  diff: false

- name: See that the station is free, since an upgrade restarts it  # noqa: no-handler
  ansible.builtin.import_tasks: free.yml
  when: shackhand_new_package is changed

- name: Copy the package
  ansible.builtin.copy:
    src: "{{ shackhand_package }}"
    dest: "{{ shackhand_deb }}"
    mode: "0644"
  register: shackhand_copied
  diff: false

- name: Install the package
  ansible.builtin.apt:
    deb: "{{ shackhand_deb }}"
    install_recommends: false
    allow_downgrade: true
  register: shackhand_apt
  when: not ansible_check_mode

- name: Install a new build of the same version, which apt passes over
  ansible.builtin.command:
    argv: [dpkg, --install, "{{ shackhand_deb }}"]
  changed_when: true
  when: shackhand_copied.changed and not shackhand_apt.changed and not ansible_check_mode
