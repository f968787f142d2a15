# yaml-language-server: $schema=../station.schema.json
# These stations are made up. Their controls are examples too: state only your own site's.
filing:
  applicant: EXAMPLE ONLY, not a real station
