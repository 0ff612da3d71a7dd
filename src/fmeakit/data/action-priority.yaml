# The Action Priority table, following AIAG-VDA (2019): by severity, then occurrence.
# Each entry gives the priority for the detection ranges in turn. A severity or occurrence of 1 is always L.
detection: [7-10, 5-6, 2-4, 1]
table:
  9-10: {8-10: HHHH, 6-7: HHHH, 4-5: HHHM, 2-3: HMLL, 1: LLLL}
  7-8: {8-10: HHHH, 6-7: HHHM, 4-5: HMMM, 2-3: MMLL, 1: LLLL}
  4-6: {8-10: HHMM, 6-7: MMML, 4-5: MLLL, 2-3: LLLL, 1: LLLL}
  2-3: {8-10: MMLL, 6-7: LLLL, 4-5: LLLL, 2-3: LLLL, 1: LLLL}
  1: {1-10: LLLL}
