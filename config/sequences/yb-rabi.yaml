# Rabi flopping on the 12.6 GHz clock transition of one ¹⁷¹Yb⁺ ion. The ion is
# found bright, in |1⟩, with the probability sin²(π × rabi × length).
#
#   spinseq run config/sequences/yb-rabi.yaml -o rabi.csv
#
# On hardware, the device's profile names the three lines and the local oscillator.
name: ¹⁷¹Yb⁺ Rabi scan
drive: {carrier: 12.642812 GHz, rabi: 25 kHz}
sweep:
  length: {from: 0 us, to: 100 us, points: 21}
sample: {counts: 200, seed: 171}         # as if each point were measured 200 times
steps:
  - delay: 1 ms
    markers: cool                        # Doppler cooling
  - delay: 20 us
    markers: pump                        # optical pumping to |0⟩
  - pulse: {duration: length}
  - delay: 400 us
    markers: detect                      # fluorescence
