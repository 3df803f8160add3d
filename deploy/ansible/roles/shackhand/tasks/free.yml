---
# Comes before whatever stops the station, which unlike a reload asks it nothing.
- name: Wait until no radio is keyed, the rotator rests and the lock-out is off
  ansible.builtin.command:
    argv: [shackhand, get, --config, /etc/shackhand/shackhand.toml]
  register: shackhand_states
  until: >-
    shackhand_interrupt | bool or shackhand_states.rc != 0
    or not (shackhand_states.stdout | regex_search(shackhand_in_use))
  retries: "{{ shackhand_wait_seconds | int // 3 + 1 }}"
  delay: 3
  changed_when: false
  ignore_errors: true  # noqa: ignore-errors
  when: shackhand_was_running and not ansible_check_mode

- name: Refuse to stop a station that is in use
  ansible.builtin.fail:
    msg: >-
      The station must be restarted, but it is in use: {{ shackhand_states.stdout | regex_search(shackhand_in_use) }}.
      Run the playbook again later, or add -e shackhand_interrupt=true.
  when:
    - shackhand_states.stdout | default('') | regex_search(shackhand_in_use) is not none
    - not shackhand_interrupt | bool

- name: Say that the station may be interrupted
  ansible.builtin.debug:
    msg: >-
      Stopping the station, though
      {{ 'it is in use' if shackhand_states.rc == 0 else 'it cannot say whether it is in use' }}.
  when:
    - shackhand_states.rc is defined
    - shackhand_states.rc != 0 or shackhand_states.stdout | regex_search(shackhand_in_use) is not none
