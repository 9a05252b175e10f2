blueprint:
  name: "Projector: cut the plug after cooling"
  description: >-
    Switches a projector's smart plug off once the projector itself says that it
    is in standby. The plug stays on while the projector does not answer, and
    always for a model that cannot report its power state.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    power_state:
      name: Power state
      description: The projector's Power state sensor.
      selector:
        entity:
          filter:
            integration: projector_control
            domain: sensor
            device_class: enum
    plug:
      name: Smart plug
      selector:
        entity:
          filter:
            domain: switch
    after_cooling:
      name: Wait after cooling
      default: { minutes: 2 }
      selector:
        duration:
    when_idle:
      name: Wait when idle
      description: >-
        For a projector that is found in standby, as when the plug has just been
        switched on or Home Assistant has restarted.
      default: { minutes: 30 }
      selector:
        duration:

# Every change ends the wait that is under way. A condition outside the actions
# would let that wait go on.
mode: restart

triggers:
  - trigger: state
    entity_id: !input power_state
    id: projector
  - trigger: state
    entity_id: !input plug
    to: "on"
  - trigger: homeassistant
    event: start

variables:
  power_state: !input power_state
  just_used: >-
    {{ trigger.id | default('') == 'projector' and trigger.from_state is not none
       and trigger.from_state.state in ['on', 'cooling'] }}

actions:
  - &at_rest
    alias: Known to be in standby, with no turn-on waiting
    condition: template
    value_template: >-
      {{ is_state(power_state, 'standby')
         and not state_attr(power_state, 'assumed_state')
         and not is_state_attr(power_state, 'pending', 'turn_on') }}
  - if: "{{ just_used }}"
    then:
      - delay: !input after_cooling
    else:
      - delay: !input when_idle

  # Its own remote may have switched it on since the last poll. If it does not
  # answer, this fails and the plug stays on.
  - action: projector_control.get_setting
    target:
      device_id: "{{ device_id(power_state) }}"
    data:
      setting: power_state
    response_variable: answers
  - condition: "{{ answers.values() | map(attribute='value') | list == ['standby'] }}"
  - *at_rest
  - action: switch.turn_off
    target:
      entity_id: !input plug
