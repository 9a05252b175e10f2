title: Projector
type: sections
max_columns: 3
sections:
  - type: grid
    cards:
      - { type: heading, heading: Player, icon: mdi:projector }
      - type: tile
        entity: media_player.my_projector
        state_content: [state, source]
        features:
          - { type: media-player-playback, controls: [turn_on, turn_off] }
          - { type: media-player-source }
          - { type: media-player-volume-slider }
        grid_options: { columns: 12, rows: auto }
      - { type: heading, heading: Health, icon: mdi:heart-pulse }
      - { type: tile, entity: sensor.my_projector_power_state, name: Power, color: green }
      - &tile
        type: tile
        entity: sensor.my_projector_error
        name: Error
        color: blue-grey
        # Hidden if your model has no such entity.
        visibility: [{ condition: state, attribute: friendly_name, state_not: unknown }]
      - { <<: *tile, entity: sensor.my_projector_lamp_hours, name: Lamp, color: amber }
      - { <<: *tile, entity: sensor.my_projector_tube_hours_green, name: Green tube, color: amber }
      - { <<: *tile, entity: sensor.my_projector_backup_status, name: Backup, color: teal }
  - type: grid
    cards:
      - { type: heading, heading: Picture, icon: mdi:tune }
      - &row
        <<: *tile
        entity: switch.my_projector_picture_mute
        name: Picture mute
        color: primary
        features: [type: toggle]
        features_position: inline
        grid_options: { columns: 12 }
      - &slider
        <<: *row
        entity: number.my_projector_contrast
        name: Contrast
        features: [{ type: numeric-input, style: slider }]
      - { <<: *slider, entity: number.my_projector_brightness, name: Brightness, color: amber }
      - { <<: *slider, entity: number.my_projector_light_output, name: Light output }
      - &choice
        <<: *row
        entity: select.my_projector_picture_mode
        name: Picture mode
        features: [type: select-options]
      - { <<: *choice, entity: select.my_projector_color_temperature, name: Color temperature }
      - { <<: *choice, entity: select.my_projector_lamp_mode, name: Lamp mode }
      - { <<: *choice, entity: select.my_projector_lens_memory, name: Lens memory }
      - { <<: *choice, entity: select.my_projector_video_memory, name: Video memory }
      - { <<: *choice, entity: select.my_projector_my_memory, name: Load My Memory, hide_state: true }
  - type: grid
    cards:
      - { type: heading, heading: Remote, icon: mdi:remote }
      - &key
        type: button
        name: Menu
        icon: mdi:menu
        icon_height: 48px
        color: primary
        grid_options: { columns: 4, rows: 2 }
        tap_action: &press
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.my_projector_remote }
          data: { command: menu }
      - <<: *key
        name: Up
        icon: mdi:chevron-up
        tap_action: { <<: *press, data: { command: up } }
      - <<: *key
        name: Blank
        icon: mdi:projector-screen-off-outline
        tap_action: { <<: *press, data: { command: picture_mute } }
      - <<: *key
        name: Left
        icon: mdi:chevron-left
        tap_action: { <<: *press, data: { command: left } }
      - <<: *key
        name: Enter
        icon: mdi:circle-slice-8
        tap_action: { <<: *press, data: { command: enter } }
      - <<: *key
        name: Right
        icon: mdi:chevron-right
        tap_action: { <<: *press, data: { command: right } }
      - <<: *key
        name: Darker
        icon: mdi:brightness-4
        tap_action: { <<: *press, data: { command: brightness_down } }
      - <<: *key
        name: Down
        icon: mdi:chevron-down
        tap_action: { <<: *press, data: { command: down } }
      - <<: *key
        name: Brighter
        icon: mdi:brightness-7
        tap_action: { <<: *press, data: { command: brightness_up } }
