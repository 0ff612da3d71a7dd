# A criticality analysis (FMECA), following MIL-STD-1629A. The figures are placeholders: put in your own.
fmeakit: 1
title: Fuel system
kind: system
risk: {method: criticality}
operating_time: 12 h        # t; or give `phases` with their durations, and a `phase` to each mode
items:
  - name: Boost pump
    failure_rate: 40 FPMH   # λp, always with a unit: FIT, FPMH, /h, /year or h MTBF
    modes:
      - name: No output
        share: 80%          # α; an item's shares add up to 100%
        provisions: The engine pump draws fuel at low altitude
        effects:
          - {text: Feed pressure falls, level: local}
          # β: with probabilities, end effects are alternatives
          - {text: The engine stops, severity_class: II, probability: 0.1}
          - {text: Power is limited, severity_class: III, probability: 0.9}
      - name: Seeps
        share: 20%
        effects:
          - {text: Unplanned repair, severity_class: IV}
