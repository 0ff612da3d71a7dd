# A modular analysis (FMMD). The rates are placeholders: put in your own.
#   fmeakit check FILE                      lists each scenario that has no outcome
#   fmeakit fill FILE                       adds those as blanks
#   fmeakit trace FILE Monitor/PD/R1=open   follows a fault up to the system
fmeakit: 1
title: Supply monitor
operating_time: 10 years
library:                    # analysed once, and used anywhere by `type`
  - name: resistor
    failure_rate: 10 FIT
    modes: [{name: open, share: 90%}, {name: short, share: 10%}]
  - name: divider           # a group: its modes are the symptoms of its parts' faults
    parts:
      - {name: R1, type: resistor}
      - {name: R2, type: resistor}
    modes:
      - name: low
        causes: [{faults: {R1: short}}, {faults: {R2: open}}]
      - name: high
        causes: [{faults: {R1: open}}, {faults: {R2: short}}]
items:
  - name: Monitor
    # order: 2              # asks for an outcome for each pair of faults as well
    parts:
      - {name: PD, type: divider}
      - {name: Pull-up, type: resistor}
    harmless:
      - {faults: {Pull-up: open}, text: The input has its own}
    modes:                  # the parts' faults inherit these effects and directions
      - name: misses an overvoltage
        direction: dangerous
        effects: [{text: The load is damaged, severity: 8}]
        causes:
          - {faults: {PD: low}, text: The threshold is never reached}
          - faults: {Pull-up: short}
      - name: false alarm
        direction: safe
        effects: [{text: Needless shutdown, severity: 4}]
        causes:
          - faults: {PD: high}
