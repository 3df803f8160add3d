---
- name: Look at the station's ALSA configuration
  ansible.builtin.stat:
    path: /var/lib/shackhand/.asoundrc
    get_checksum: false
  register: shackhand_asoundrc

- name: Share the sound cards
  when: shackhand_share_sound | bool
  block:
    - name: Check that their users exist
      ansible.builtin.getent:
        database: passwd
        key: "{{ item }}"
      loop: "{{ shackhand_sound_users }}"

    # ALSA gives that group the shared memory of dsnoop and dmix, whichever user made it.
    - name: Put those who share them in the audio group
      ansible.builtin.user:
        name: "{{ item }}"
        groups: [audio]
        append: true
      loop: "{{ shackhand_sound_users }}"

    - name: Make a folder for logind's settings
      ansible.builtin.file:
        path: "{{ shackhand_logind_file | dirname }}"
        state: directory
        mode: "0755"

    # If it went while the station held the card, no other program could join again.
    - name: Keep that memory when its maker logs out
      ansible.builtin.copy:
        content: "# {{ shackhand_managed }}\n[Login]\nRemoveIPC=no\n"
        dest: "{{ shackhand_logind_file }}"
        mode: "0644"
      notify: Owe a reboot

    - name: Have the station open its cards through dsnoop and dmix
      ansible.builtin.file:
        src: "{{ shackhand_shared_sound }}"
        dest: /var/lib/shackhand/.asoundrc
        state: link
        follow: false
      notify: Owe a restart

- name: Stop sharing them
  ansible.builtin.file:
    path: "{{ item }}"
    state: absent
  loop: ["{{ shackhand_logind_file }}", /var/lib/shackhand/.asoundrc]
  when:
    - not shackhand_share_sound | bool
    - shackhand_asoundrc.stat.lnk_target | default('') == shackhand_shared_sound
  notify: Owe a restart
