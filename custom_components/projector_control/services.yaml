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
        select:
          custom_value: true
          sort: true
          translation_key: setting
          # `python -m lab.generate` writes this list from the tables.
          options:
            - 3d_depth
            - 3d_format
            - 3d_glasses_brightness
            - 3d_mode
            - 3d_status
            - abl
            - abl_link
            - abl_value
            - activate_licenses
            - adjust_keystone
            - ahp
            - ahp_zones
            - ahp_zones_value
            - all_white
            - all_white_active
            - all_white_minutes
            - all_white_settings
            - anamorphic_lens
            - aqp
            - aqp_zones
            - aqp_zones_value
            - aspect
            - audio_component
            - audio_computer_1
            - audio_computer_2
            - audio_s_video
            - audio_video
            - auto_adjust
            - auto_background
            - auto_color_calibration
            - auto_eco
            - auto_input_search
            - auto_keystone
            - auto_off
            - av_mute
            - background
            - bias
            - bias_blue
            - bias_green
            - bias_red
            - bias_value
            - black_level_cursor
            - black_level_cursor_position
            - black_level_pattern
            - blank_screen
            - blanking
            - blanking_bottom
            - blanking_edges
            - blanking_edges_value
            - blanking_left
            - blanking_right
            - blanking_top
            - blend_black_level_blue
            - blend_black_level_green
            - blend_black_level_red
            - blend_bottom
            - blend_bottom_start
            - blend_bottom_width
            - blend_cursor
            - blend_cursor_color
            - blend_cursor_pattern
            - blend_left
            - blend_left_start
            - blend_left_width
            - blend_right
            - blend_right_start
            - blend_right_width
            - blend_top
            - blend_top_start
            - blend_top_width
            - block_noise_reduction
            - bow
            - bow_green
            - bow_green_value
            - bow_value
            - brightness
            - brightness_uniformity
            - brightness_uniformity_mode
            - calibrate_color
            - category
            - centering
            - centering_orbit
            - centering_orbit_minutes
            - centering_value
            - clamp
            - clean_filter
            - clear_white
            - closed_captions
            - color
            - color_balance_blue
            - color_balance_red
            - color_correction
            - color_correction_brightness
            - color_correction_color
            - color_correction_hue
            - color_format
            - color_gamut
            - color_matching_blue
            - color_matching_brightness
            - color_matching_pattern
            - color_matching_red
            - color_space
            - color_space_pattern
            - color_space_x
            - color_space_y
            - color_temperature
            - color_uniformity
            - color_uniformity_mode
            - comb_filter
            - complete_maintenance
            - component_signal
            - constant_brightness
            - contrast
            - contrast_enhancer
            - control_key_lock
            - control_mode
            - corner_bottom_center_h
            - corner_bottom_center_v
            - corner_bottom_left_h
            - corner_bottom_left_v
            - corner_bottom_right_h
            - corner_bottom_right_v
            - corner_center_left_h
            - corner_center_left_v
            - corner_center_right_h
            - corner_center_right_v
            - corner_top_center_h
            - corner_top_center_v
            - corner_top_left_h
            - corner_top_left_v
            - corner_top_right_h
            - corner_top_right_v
            - cut_off
            - cut_off_blue
            - cut_off_green
            - cut_off_red
            - dde
            - defocus
            - defocus_blue_spot
            - delete_lens_memory
            - description
            - dhcp
            - dhp
            - dhp_zones
            - dhp_zones_value
            - digital_focus_optimizer
            - digital_zoom
            - dimming_delay
            - direct_power_on
            - display_position
            - dot_phase
            - dqp
            - dqp_zones
            - dqp_zones_value
            - drc_level_high
            - dvi_range
            - dynamic_control
            - dynamic_picture
            - environment
            - error
            - exb_installed
            - film_mode
            - film_projection
            - filter_box
            - filter_hours
            - filter_part_number
            - filter_status
            - filter_warning
            - firmware
            - focus_adjust_mode
            - fpga_firmware
            - frame_lock
            - freeze
            - g2
            - g2_value
            - gain
            - gain_blue
            - gain_green
            - gain_red
            - gain_value
            - gamma
            - gamma_levels
            - gamma_levels_value
            - gamma_pattern
            - gamma_point_1
            - gamma_point_2
            - gamma_point_3
            - gamma_point_4
            - gamma_point_5
            - gamma_point_6
            - gamma_point_7
            - gamma_point_8
            - gateway
            - h_position
            - h_size
            - hdbaset_1_range
            - hdbaset_port_mode
            - hdmi_1_cable
            - hdmi_1_range
            - hdmi_1_signal_format
            - hdmi_2_range
            - hdmi_2_signal_format
            - hdr
            - hdr_auto
            - hdr_status
            - hdr_tone_mapping
            - hdtv
            - high_altitude_mode
            - hue
            - ifb_40_installed
            - image_flip
            - image_split
            - index_selection
            - input
            - input_a_exb
            - input_a_format
            - input_a_settings
            - input_a_signal
            - input_b_exb
            - input_b_format
            - input_b_settings
            - input_b_signal
            - input_b_source
            - input_c_exb
            - input_c_format
            - input_c_settings
            - input_c_signal
            - input_c_source
            - input_d_signal
            - input_lag_reduction
            - input_memory
            - input_memory_saved_to
            - input_name
            - input_selection
            - input_settings
            - instant_on
            - internal_oscillator
            - internal_signal
            - internal_video_installed
            - ip_address
            - ipv6_address
            - ipv6_dns_method
            - ipv6_dns_server_1
            - ipv6_dns_server_2
            - ipv6_gateway
            - ipv6_method
            - ipv6_prefix
            - ir_receiver
            - iris
            - iris_level
            - iris_speed
            - keystone
            - keystone_green
            - keystone_green_value
            - keystone_h
            - keystone_v
            - keystone_v_mode
            - keystone_value
            - lamp_2_hours
            - lamp_hours
            - lamp_mode
            - lamp_part_number
            - language
            - lens_lock
            - lens_memory
            - lens_test_pattern
            - light_output
            - light_output_mode
            - linearity
            - linearity_green
            - linearity_green_value
            - linearity_h
            - linearity_v
            - linearity_value
            - link_connected
            - live_color_enhancer
            - location
            - mac_address
            - magnetic_focus
            - magnetic_focus_common
            - magnetic_focus_common_value
            - magnetic_focus_value
            - manual_input_memory
            - menu_color
            - menu_position
            - menu_position_h
            - menu_position_v
            - messages
            - microphone_volume
            - model_name
            - mosquito_noise_reduction
            - motionflow
            - mounting
            - mpeg_noise_reduction
            - mute
            - my_button_1
            - my_button_2
            - my_memory
            - my_screen_lock
            - network_management
            - network_route
            - noise_reduction
            - operating_hours
            - option_1_range
            - orbit
            - orbit_settings
            - oscillator_pattern
            - over_correction
            - overscan
            - panel_alignment
            - panel_alignment_pattern
            - panel_shift_blue_h
            - panel_shift_blue_v
            - panel_shift_red_h
            - panel_shift_red_v
            - panel_zone_cursor
            - panel_zone_cursor_position
            - password_required
            - pc_1271_exb
            - pc_1271_formats
            - pc_1271_settings
            - pc_3000_channel_settings
            - pc_3000_installed
            - pc_3000_status
            - picture_controls
            - picture_mode
            - picture_mute
            - pincushion
            - pincushion_green
            - pincushion_green_value
            - pincushion_value
            - poles
            - poles_value
            - power
            - power_on_delay
            - power_saving
            - power_saving_active
            - power_saving_minutes
            - power_saving_settings
            - power_state
            - power_status
            - previous_lamp_hours
            - professional_user
            - progressive
            - projector_name
            - real_color_processing
            - reality_creation
            - reality_creation_database
            - reality_creation_noise_filter
            - reality_creation_resolution
            - recommended_resolution
            - remote_frequency_high
            - remote_frequency_normal
            - remote_id
            - remote_start
            - reset_blend_black_level
            - reset_blending
            - reset_brightness
            - reset_channel_memory
            - reset_color
            - reset_color_balance_blue
            - reset_color_balance_red
            - reset_color_calibration
            - reset_color_matching
            - reset_contrast
            - reset_filter_hours
            - reset_h_position
            - reset_h_size
            - reset_hue
            - reset_keystone_v
            - reset_lamp_hours
            - reset_menu_position_h
            - reset_menu_position_v
            - reset_overscan
            - reset_panel_alignment
            - reset_picture_mode
            - reset_screen_fitting
            - reset_set_memory
            - reset_sharpness
            - reset_status_memory
            - reset_v_position
            - rgb_enhancer
            - rgb_shift
            - rgb_shift_value
            - rgb_size
            - rgb_size_value
            - s_video_format
            - save_lens_memory
            - save_my_memory
            - save_white_balance_all
            - save_white_balance_high
            - save_white_balance_low
            - scan_conversion
            - scan_converter_firmware
            - scan_line_shift_link
            - scan_line_shift_settings
            - scan_polarity
            - screen_area
            - screen_aspect
            - screen_type
            - serial_number
            - serial_route
            - settings_lock
            - setup_advertisement_address
            - setup_advertisement_interval
            - setup_advertisement_port
            - setup_community
            - setup_control_port
            - setup_control_timeout
            - setup_dhcp
            - setup_dns_server_1
            - setup_dns_server_2
            - setup_gateway
            - setup_ip_address
            - setup_level
            - setup_location
            - setup_network
            - setup_restart
            - setup_subnet_mask
            - sharpness
            - shutter
            - signal
            - signal_out_of_range
            - signal_stable
            - simulated_3d_effect
            - size
            - size_green
            - size_green_value
            - size_value
            - skew
            - skew_value
            - slot_b_signal
            - slot_c_signal
            - smart_apa
            - smooth_gradation
            - speaker
            - speaker_mode
            - standby_mode
            - startup_image
            - status_display
            - still_picture_saving
            - subnet_mask
            - switcher_on_5bnc
            - sync_on_green
            - sync_on_green_computer_1
            - sync_on_green_computer_2
            - sync_route
            - sync_select
            - target_index
            - temperature
            - test_pattern
            - trigger_1
            - trigger_2
            - tube_hours
            - tube_hours_blue
            - tube_hours_green
            - tube_hours_red
            - two_pictures
            - undo_color_calibration
            - v_center
            - v_position
            - v_shift_narrow
            - v_size
            - versions
            - video_exb
            - video_format
            - video_lock
            - video_memory
            - video_memory_name
            - video_memory_settings
            - video_settings
            - video_signal
            - volume
            - volume_all
            - volume_standby
            - vps_limit
            - vps_limit_value
            - warning
            - warp_cursor
            - warp_cursor_position
            - warp_pattern
            - web_content_source
            - wide_mode
            - xv_color
            - zone_4_h_bias
            - zone_h
            - zone_h_value
            - zone_v
            - zone_v_value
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
    everything: *flag
    overwrite: *flag

restore_backup:
  target: *projector
  fields:
    name: *name
    version: &version
      example: 1
      selector:
        number:
          min: 0
          max: 10
          mode: box
    from_projector:
      selector:
        entity:
          filter:
            integration: projector_control
            domain: media_player
    # No example: the editor would fill it in beside the name, and one must be chosen.
    backup:
      selector:
        object:
    dry_run: *flag
    confirm: *flag
    other_unit: *flag

compare_backups:
  target: *projector
  fields:
    name: &required_name
      required: true
      example: Movie night
      selector:
        text:
    version: *version
    other:
      example: Daytime
      selector:
        text:

cancel_backup:
  target: *projector

delete_backup:
  target: *projector
  fields:
    name: *required_name

list_backups:
  target: *projector
  fields:
    name: *name
    version: *version
