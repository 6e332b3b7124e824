# The free induction decay of one proton line, 250 Hz above the carrier.
#
#   spinseq run config/sequences/proton-fid.yaml -o fid.csv
#
# CYCLOPS steps the pulse and the receiver together through four phases. The
# signal adds up, while a real receiver's offset and quadrature image cancel.
name: proton FID with CYCLOPS
drive: {carrier: 400.13 MHz, t90: 10 us}
scans: {count: 4, delay: 5 s}            # five times T1, for the spins to recover
sample:
  detuning: 250 Hz
  t1: 1 s
  t2: 200 ms
  detuning_spread: {lorentzian: 5 Hz}    # 1/T2* = 1/T2 + 2π × 5 Hz, so T2* is 27 ms
steps:
  - pulse: {duration: t90, phase: [x, y, -x, -y]}
  - delay: 20 us                         # the probe rings down
  - acquire: {duration: 128 ms, points: 512, phase: [x, y, -x, -y]}
