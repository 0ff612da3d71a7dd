# A design FMEA. Replace the example with your own, then run:
#   fmeakit analyze FILE    to rank the risks
#   fmeakit check FILE      to see what is missing
fmeakit: 1
title: Bicycle brake
kind: design                # design, process or system
scope: The front rim brake, from lever to pads
boundaries: Not the wheel or the frame
team:
  - {name: Mechanical design, role: leader}
  - {name: Test laboratory}
risk:
  method: rpn               # or ap, criticality, cost, formula
  limit: 120                # a row needs action from this RPN, and always from severity 9
items:
  - name: Brake cable
    functions: [Carry the lever's pull to the calliper]
    modes:                  # ask of each function: none, too little, too much, erratic, unintended, late?
      - name: Snaps
        function: Carry the lever's pull to the calliper
        effects:
          - {text: No front brake, severity: 10}        # 1 nobody notices ... 10 people can be hurt
        causes:             # think of wear, fatigue, corrosion, misuse, human error
          - text: Strands fatigue at the nipple
            prevention: Swivelling nipple
            occurrence: 3                               # 1 ruled out ... 10 all the time
            detection_control: Lever cycling test
            detection: 4                                # 1 cannot get past ... 10 nothing looks for it
            actions:
              - text: Widen the bend radius in the lever
                kind: design change
                owner: Mechanical design
                # due: 2030-03-31
                status: open                            # completed, once it is
            revised: {occurrence: 2}                    # a forecast until the action is completed
