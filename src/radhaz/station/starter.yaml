# One antenna. Replace every value with your own, and give each number its unit.
exhibit: A

filing:
  applicant:
  call_sign:                # leave empty for a new station
  type:                     # such as LIC, MOD or STA

antenna:
  type: single_reflector    # or dual_reflector, or flat_panel
  diameter: 2.4 m           # or major_axis and minor_axis, or width and height
  feed_diameter: 12 cm
  efficiency: 65%           # or gain: 49.2 dBi, or both

transmitter:
  frequency: 14.25 GHz      # or a band: 14.0-14.5 GHz
  power: 40 W               # at the antenna flange; or amplifier_power with line_loss

# For the clearance table and the side view:
# site:
#   center_height: 2.2 m
#   min_elevation: 10 deg

# You certify these to the FCC, so remove the # only from those that are true of your site.
# The exhibit is marked DRAFT until each region above a limit is covered.
controls:
  # - power_off_for_service         # off before anyone works at the feed or the aperture
  # - lockout_tagout                # the same, under 29 CFR 1910.147
  # - enclosed                      # a radome or cover keeps people out of those spaces
  # - restricted_access             # a fence, locked roof or the like keeps the public out
  # - no_access_while_transmitting  # nobody, staff included, is under or beside it
  # - beam_clear_of_people          # the beam misses every place where people can be
  # - transmit_inhibit              # it mutes itself at low elevation and in blocked sectors
  # - warning_signs
  # - trained_personnel
