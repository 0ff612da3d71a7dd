# Analysed groups, ready to use with `type`. They have no failure rates: give each part its own, by name.
fmeakit: 1
library:
  - name: two-mode resistor
    notes: Open or short. Give the shares that suit your part.
    modes: [open, short]
  - name: two-mode capacitor
    modes: [open, short]
  - name: four-mode op-amp
    modes: [latch up, latch down, no operation, low slew]

  - name: potential divider
    notes: R2 from the supply to the output, R1 from the output to ground.
    parts:
      - {name: R1, type: two-mode resistor}
      - {name: R2, type: two-mode resistor}
    modes:
      - name: low
        causes:
          - {faults: {R1: short}, text: The output is tied to ground}
          - {faults: {R2: open}, text: Only R1 holds the output}
      - name: high
        causes:
          - {faults: {R1: open}, text: Only R2 holds the output}
          - {faults: {R2: short}, text: The output is tied to the supply}

  - name: non-inverting amplifier
    notes: For a positive input. PD's R2 is the feedback resistor. With a negative input, the divider's two faults swap.
    parts:
      - {name: PD, type: potential divider}
      - {name: U1, type: four-mode op-amp}
    modes:
      - name: output high
        causes:
          - {faults: {U1: latch up}, text: The output sits at the upper rail}
          - {faults: {PD: low}, text: Too little feedback raises the gain}
      - name: output low
        causes:
          - {faults: {U1: latch down}, text: The output sits at the lower rail}
          - {faults: {U1: no operation}, text: The load pulls the output to ground}
          - {faults: {PD: high}, text: The gain falls to 1}
      - name: slow
        causes:
          - {faults: {U1: low slew}, text: The output lags behind the input}

  - name: inverting amplifier
    notes: For a positive input, and so a negative output. R1 is the input resistor, R2 the feedback resistor.
    parts:
      - {name: R1, type: two-mode resistor}
      - {name: R2, type: two-mode resistor}
      - {name: U1, type: four-mode op-amp}
    modes:
      - name: output high
        causes:
          - {faults: {R1: open}, text: "No signal arrives, and the output rises to 0 V"}
          - {faults: {R2: short}, text: "The gain falls to 0, and the output rises to 0 V"}
          - {faults: {U1: latch up}, text: The output sits at the upper rail}
          - {faults: {U1: no operation}, text: The output is no longer pulled below ground}
      - name: output low
        causes:
          - {faults: {R1: short}, text: The input overrides the feedback}
          - {faults: {R2: open}, text: With no feedback the output goes to the lower rail}
          - {faults: {U1: latch down}, text: The output sits at the lower rail}
      - name: slow
        causes:
          - {faults: {U1: low slew}, text: The output lags behind the input}

  - name: RC filter
    notes: A first-order low-pass filter. R1 in series, C1 from the output to ground.
    parts:
      - {name: R1, type: two-mode resistor}
      - {name: C1, type: two-mode capacitor}
    modes:
      - name: no filtering
        causes:
          - {faults: {R1: short}, text: The source drives the capacitor directly}
          - {faults: {C1: open}, text: Nothing takes the high frequencies away}
      - name: no signal
        causes:
          - {faults: {R1: open}, text: The output is cut off from the source}
          - {faults: {C1: short}, text: The output is tied to ground}

  - name: Pt100
    notes: Four wires. R1 to the supply, the sensor R3, R2 to ground; both ends of the sensor are measured.
    order: 2
    parts:
      - {name: R1, type: two-mode resistor}
      - {name: R2, type: two-mode resistor}
      - {name: R3, type: two-mode resistor}
    modes:
      - name: out of range
        causes:
          - faults: {R1: open}
          - faults: {R1: short}
          - faults: {R2: open}
          - faults: {R2: short}
          - faults: {R3: open}
          - {faults: {R3: short}, text: "Both lines meet at half the supply, only just outside their ranges"}
          - faults: {R1: open, R2: short}
          - faults: {R1: short, R2: open}
          - faults: {R1: short, R2: short}
          - faults: {R1: open, R3: open}
          - faults: {R1: open, R3: short}
          - faults: {R1: short, R3: open}
          - faults: {R1: short, R3: short}
          - faults: {R2: open, R3: open}
          - faults: {R2: open, R3: short}
          - faults: {R2: short, R3: open}
          - faults: {R2: short, R3: short}
      - name: floating
        causes:
          - {faults: {R1: open, R2: open}, text: "Nothing drives either line, so they may read as healthy"}
