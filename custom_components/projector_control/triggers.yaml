ready: &projector
  target:
    entity:
      integration: projector_control
      domain: media_player

cooled_down: *projector
fault_reported: *projector
request_failed: *projector
