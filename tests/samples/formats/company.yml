fmeakit: 1
risk:
  severity_limit: 9
