# What the launcher plays once after a build, to learn which classes to keep ready.
device: ad9959
drive: {carrier: 10 MHz, rabi: 25 kHz}
steps:
  - gate: h
  - delay: 10 us
  - repeat: 2
    steps: [{rotate: {axis: z, angle: 90 deg}}, {pulse: {duration: 10 us}}]
