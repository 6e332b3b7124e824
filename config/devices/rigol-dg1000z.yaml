# A Rigol DG1022Z, DG1032Z or DG1062Z, over its LAN port. It carries no amplifier limits:
# add yours in a profile that starts with `base: rigol-dg1000z`.
name: rigol-dg1000z
sample_rate: 50 MHz          # --sample-rate overrides it; the memory lasts 40 ms at this rate
phase_bits: 32
amplitude_bits: 13           # a 14-bit converter, less the sign
awg:
  driver: rigol-dg1000z
  memory: 2000000            # samples; 8000000 on a DG1032Z or DG1062Z
  max_rate: 60 MHz
markers: {m0: 0}             # played on the other channel
