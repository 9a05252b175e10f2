blueprint:
  name: "Projector: tell me about a fault or a worn lamp"
  description: >-
    Tells you when a projector reports a new fault or warning, and when its lamp
    has reached the end of its life.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    problems:
      name: Problem sensors
      default: []
      selector:
        entity:
          multiple: true
          filter:
            integration: projector_control
            domain: binary_sensor
            device_class: problem
    lamps:
      name: Lamp hours sensors
      description: Tube hours and filter hours work too.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            integration: projector_control
            domain: sensor
            device_class: duration
    lamp_life:
      name: Lamp life
      description: The projector's manual gives it.
      default: 2000
      selector:
        number: { min: 1, max: 100000, mode: box, unit_of_measurement: h }
    remind_every:
      name: Remind me every
      description: Hours of use beyond the lamp's life.
      default: 50
      selector:
        number: { min: 1, max: 100000, mode: box, unit_of_measurement: h }
    tell:
      name: How to tell you
      description: These actions can use the variables `title` and `message`.
      default:
        - action: persistent_notification.create
          data:
            notification_id: "{{ trigger.entity_id }}"
            title: "{{ title }}"
            message: "{{ message }}"
      selector:
        action:

mode: queued

triggers:
  - trigger: state
    entity_id: !input problems
    id: fault
  - trigger: state
    entity_id: !input lamps
    id: lamp

conditions:
  - "{{ trigger.to_state is not none }}"

variables:
  lamp_life: !input lamp_life
  remind_every: !input remind_every

actions:
  - variables:
      title: "{{ device_name(trigger.entity_id) }}"
  - if: "{{ trigger.id == 'fault' }}"
    then:
      - variables:
          known: >-
            {{ trigger.from_state.attributes.get('faults', [])
               if trigger.from_state else [] }}
          faults: >-
            {{ trigger.to_state.attributes.get('faults', [])
               | reject('in', known) | map('slugify', ' ') | join(', ') }}
          message: "{{ 'The projector reports: ' ~ faults ~ '.' if faults else '' }}"
    else:
      - variables:
          hours: "{{ trigger.to_state.state | int(0) }}"
          # A mark that was reached while the projector did not answer counts too.
          before: >-
            {{ trigger.from_state.state | int(hours - 1)
               if trigger.from_state else hours - 1 }}
          last_mark: "{{ hours - (hours - lamp_life) % remind_every }}"
          message: >-
            {% if hours >= lamp_life and before < last_mark -%}
              {{ trigger.to_state.name }}: {{ hours }} of {{ lamp_life | int }}.
            {%- endif %}
  - condition: "{{ message != '' }}"
  - sequence: !input tell
