is_ready: &projector
  target:
    entity:
      integration: projector_control
      domain: media_player
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition

has_fault: *projector
