# A Keysight 33611A, 33612A, 33621A or 33622A, over its LAN port. It carries no amplifier limits:
# add yours in a profile that starts with `base: keysight-33600a`.
name: keysight-33600a
sample_rate: 250 MHz         # --sample-rate overrides it; the memory lasts 16 ms at this rate
phase_bits: 32
amplitude_bits: 13           # a 14-bit converter, less the sign
awg:
  driver: keysight-33600a
  memory: 4000000            # samples, without the memory option
  max_rate: 1 GHz            # 660 MHz on a 33611A or 33612A
markers: {m0: 0}             # played on the other channel
