# yaml-language-server: $schema=../station.schema.json
# Shared by Exhibits D1 to D4, whose figures are those on file for call sign E110149.
filing:
  call_sign: E110149
  type: MOD

antenna:
  type: dual_reflector
  feed_diameter: 2.9 cm

transmitter:
  frequency: 30 GHz

# The original exhibits do not say which controls the site has. Before you file a copy of these,
# replace the controls with what is true of your site, and remove this note.
notes: >-
  EXAMPLE ONLY. The figures are those on file for call sign E110149, but the measures are made up.
  The licensee has not stated them, and has not made this statement of compliance.

controls:
  - power_off_for_service
  - restricted_access
  - beam_clear_of_people
  - warning_signs
  - trained_personnel
