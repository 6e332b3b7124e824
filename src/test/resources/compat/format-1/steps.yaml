$schema: ../../../../../config/schema/sequence.schema.json
format: 1
name: every step
include: lab/calibration.yaml
drive: {t90: 10 us, detuning: 500 Hz}
parameters:
  tau: 100 us
  gap: tau / 2 - t90
scans: {count: 8, delay: 2 s}
merge_gates: true
blocks:
  wait: [{delay: gap}]
steps:
  - gate: h
  - rotate: {axis: -y, angle: 90 deg}
    method: euler
  - rotate: {axis: [0, 3, 4], angle: pi}
    duration: 80 us
  - u: [90 deg, 0 deg, 180 deg]
    phase: [x, y, -x, -y]
    markers: scope
  - su2: [0.5, 0.5, 0.5, 0.5]
    sign: exact
  - gate: x
    robust: {amplitude: 10 %, detuning: 2.5 kHz, infidelity: 1e-3}
  - pulse: {duration: 10 us, phase: 90 deg, amplitude: 0.5, offset: -1 kHz}
    markers: [scope, laser]
  - shape: {file: lab/ramp.RF, duration: 400 us, amplitude: 0.5, phase: 180 deg}
    gate: sx
    band: {amplitude: 5 %, detuning: 1 kHz}
  - delay: 100 us
    markers: laser
  - spacing: 1 ms
  - acquire: {duration: window, points: 256, phase: [0 deg, 180 deg]}
  - acquire: 1 ms
  - trigger: {timeout: 1 s}
  - virtual_z: 45 deg
  - barrier
  - reset: 20 us
  - measure: 400 us
  - repeat: 1e9
    steps: [{block: wait}]
  - decouple: {train: xy8, pulses: 16, spacing: 200 us, pi: {block: flip}}
  - decouple: {train: cpmg, pulses: 3, spacing: 100 us}
