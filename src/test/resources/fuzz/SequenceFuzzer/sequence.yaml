drive: {carrier: 10 MHz, t90: 10 µs, detuning: -1,5 kHz}
spins: [{name: a}, {name: b, coupling: 2}]
parameters: {gap: sqrt(tau^2) / 2 - t90}
sweep: {tau: {from: 1 ms, to: 1 s, points: 2, scale: log}, n: [1, 2]}
sample: {t1: 1 s, detuning_spread: {gaussian: 1 Hz}}
blocks: {b: [&d {delay: gap, markers: m}, barrier]}
steps:
  - targets: {a: {u: [pi/2, 0, 90°]}, b: {su2: [1, 0, 0, 0]}}
    robust: {amplitude: ±1 %}
  - repeat: n
    steps: [*d, {block: b}, {acquire: {duration: tau, phase: [x, -y]}}]
  - decouple: {train: xy4, pulses: 4 * n, spacing: tau, pi: {rotate: {axis: [1, 0, 0], angle: pi}}}
