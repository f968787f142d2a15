# An old exhibit's figures, an accepted warning, and keys that no shipped station has.
version: 1
exhibit: R1
filing: {applicant: Rare Inc., frn: "0012345678", file_number: SES-MOD-1, type: MOD}
antenna:
  diameter: 2.4 m
  feed_diameter: 10 cm
  gain: 46.2 dBi
  gain_frequency: 14.25 GHz
  quantity: 3
transmitter: {frequency: 14.0-14.5 GHz, power: 100 W, duty_cycle: 50%, duty_cycle_basis: TDMA}
site:
  latitude: 38:53:23 N
  longitude: 77:00:32 W
  center_height: 3 m
  min_elevation: 10
  object_height: 2.5 m
  boundary_distance: 2 m
  beyond_boundary: It is a sheer cliff.
controls:
  - text: The roof is locked.
    regions: [feed, surface, ground]
  - beam_clear_of_people
  - power_off_for_service
  - warning_signs
  - trained_personnel
accept: [unusual_efficiency]
certification: {name: A. Signer, title: Engineer, date: 2026-12-21}
supplement: false
filed: {area_m2: 4.52, far_field_start_m: 167, gain_dbi: 46.2, surface: 2.21}
