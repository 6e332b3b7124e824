format: 1
device: probe.yaml
drive: {carrier: 400 MHz, rabi: 1 kHz}
parameters: {tau: 1 s, window: 2 ms}
blocks:
  flip: [{gate: x, method: bb1}]
