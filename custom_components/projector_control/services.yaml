list_settings:
  target: &projector
    entity:
      integration: projector_control
      domain: media_player

get_setting:
  target: *projector
  fields:
    setting: &setting
      required: true
      example: contrast
      selector:
        text:
    arguments: &arguments
      example: '{"input": "video"}'
      selector:
        object:

set_setting:
  target: *projector
  fields:
    setting: *setting
    value:
      example: 80
      selector:
        object:
    arguments: *arguments
    confirm: &flag
      default: false
      example: false
      selector:
        boolean:

send_raw:
  target: *projector
  fields:
    command:
      required: true
      example: "01 01 02"
      selector:
        text:

save_backup:
  target: *projector
  fields:
    name: &name
      example: Movie night
      selector:
        text:
    overwrite: *flag

restore_backup:
  target: *projector
  fields:
    name: *name
    # No example: the editor would fill it in beside the name, and one must be chosen.
    backup:
      selector:
        object:
    dry_run: *flag
    confirm: *flag

delete_backup:
  target: *projector
  fields:
    name:
      required: true
      example: Movie night
      selector:
        text:

list_backups:
  target: *projector
