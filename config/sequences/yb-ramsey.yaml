# Ramsey fringes of one ¹⁷¹Yb⁺ ion. Their frequency is the ion's distance from
# the carrier, here 200 Hz, and they fade as the field wanders from shot to shot.
#
#   spinseq run config/sequences/yb-ramsey.yaml -o ramsey.csv
name: ¹⁷¹Yb⁺ Ramsey scan
drive: {carrier: 12.642812 GHz, rabi: 25 kHz}
sweep:
  wait: {from: 0.5 ms, to: 20 ms, points: 40}
sample:
  detuning: 200 Hz
  detuning_spread: {gaussian: 10 Hz}
  counts: 200
  seed: 171
steps:
  - trigger: {timeout: 50 ms}            # start at the same phase of the mains each time
  - delay: 1 ms
    markers: cool
  - delay: 20 us
    markers: pump
  - gate: sx
  - delay: wait
  - gate: sx
  - delay: 400 us
    markers: detect
