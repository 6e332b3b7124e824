# XY8 keeps a ¹⁷¹Yb⁺ qubit coherent for as long as T2 allows, in a field that
# would dephase it in a millisecond and with every π pulse 2 % too strong. The
# ion returns to |0⟩ with the probability (1 + exp(-time / T2)) / 2.
#
#   spinseq run config/sequences/yb-xy8.yaml -o xy8.csv
#
# Unlike CPMG it protects any state: try --set axis=90deg.
name: ¹⁷¹Yb⁺ XY8
drive: {carrier: 12.642812 GHz, rabi: 25 kHz}
parameters:
  axis: 0 deg                            # of the two 90° pulses
sweep:
  pulses: [8, 16, 32, 64, 128, 256]
sample:
  t2: 500 ms
  coupling: 1.02
  detuning_spread: {gaussian: 300 Hz}
  counts: 200
  seed: 171
steps:
  - delay: 1 ms
    markers: cool
  - delay: 20 us
    markers: pump
  - gate: sx
    phase: axis
  - decouple: {train: xy8, pulses: pulses, spacing: 1 ms}
  - gate: sxdg
    phase: axis
  - delay: 400 us
    markers: detect
