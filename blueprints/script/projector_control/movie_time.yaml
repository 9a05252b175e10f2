blueprint:
  name: "Projector: movie time"
  description: >-
    Switches a projector on, waits until it is ready, and then selects an input,
    a preset and a backup. Leave out what you do not need.
  domain: script
  homeassistant:
    min_version: 2026.10.0
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter:
            integration: projector_control
            domain: media_player
    source:
      name: Input
      description: As in the projector's list of sources, such as HDMI 1.
      default: ""
      selector:
        text:
    preset:
      name: Preset
      description: Such as Cinema film 1.
      default: ""
      selector:
        text:
    backup:
      name: Backup
      description: The name of a saved backup. It is restored last.
      default: ""
      selector:
        text:
    more:
      name: More options
      collapsed: true
      input:
        preset_setting:
          name: Kind of preset
          default: picture_mode
          selector:
            select:
              custom_value: true
              options:
                - { value: picture_mode, label: Picture mode }
                - { value: lens_memory, label: Lens memory }
                - { value: my_memory, label: My memory }
                - { value: video_memory, label: Video memory }
        plug:
          name: Smart plug
          description: Switched on first, if the projector gets its mains from one.
          default: []
          selector:
            entity:
              filter:
                domain: switch
        timeout:
          name: Longest wait
          description: For the projector to answer, and again for it to be ready.
          default: { minutes: 5 }
          selector:
            duration:
        pause:
          name: Pause after warm-up
          description: >-
            Lengthen it if the projector cannot report its power state.
          default: { seconds: 5 }
          selector:
            duration:

icon: mdi:movie-open
mode: single

variables:
  projector: !input projector
  source: !input source
  preset: !input preset
  backup: !input backup
  # Found by its states, because its entity id depends on language and renaming.
  power_state: >-
    {{ device_entities(device_id(projector)) | expand
       | selectattr('attributes.options', 'defined')
       | selectattr('attributes.options', 'contains', 'warming_up')
       | map(attribute='entity_id') | first | default('') }}

sequence:
  - if: "{{ not power_state }}"
    then:
      - stop: The projector's Power state sensor is disabled
        error: true

  - action: switch.turn_on
    target:
      entity_id: !input plug
  - alias: Wait until the projector answers
    wait_template: >-
      {{ not is_state(projector, 'unavailable')
         and not is_state(power_state, 'unavailable') }}
    timeout: !input timeout
  - if: "{{ not wait.completed }}"
    then:
      - stop: The projector does not answer
        error: true

  - if: "{{ not is_state(power_state, 'on') }}"
    then:
      # During cooling, the integration holds this until the projector can take it.
      - action: media_player.turn_on
        target:
          entity_id: !input projector
      - alias: Wait until it is ready, or someone has switched it off again
        wait_template: >-
          {{ is_state(power_state, 'on')
             or (is_state(power_state, ['standby', 'cooling'])
                 and not is_state_attr(power_state, 'pending', 'turn_on')) }}
        timeout: !input timeout
      - delay: !input pause
      - if: "{{ not is_state(power_state, 'on') }}"
        then:
          - stop: The projector did not come on
            error: true

  - if: "{{ source != '' }}"
    then:
      - action: media_player.select_source
        target:
          entity_id: !input projector
        data:
          source: !input source
  - if: "{{ preset != '' }}"
    then:
      - action: projector_control.set_setting
        target:
          entity_id: !input projector
        data:
          setting: !input preset_setting
          value: !input preset
  - alias: Wait for whatever waits for the signal
    wait_template: "{{ not state_attr(projector, 'pending') }}"
    timeout: !input timeout
  - if: "{{ backup != '' }}"
    then:
      - action: projector_control.restore_backup
        target:
          entity_id: !input projector
        data:
          name: !input backup
