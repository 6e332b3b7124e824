# Five gates, each as the shortest pulse that physics allows.
#   spinseq run config/sequences/gates.yaml
#   spinseq check config/sequences/gates.yaml --device ad9959
name: gates
drive:
  carrier: 10 MHz
  rabi: 25 kHz                          # a 90 degree pulse lasts 10 us
steps:
  - gate: h                             # takes the spin from +z to +x
  - rotate: {axis: z, angle: 90 deg}    # to +y: a real z rotation, made by RF in the plane
  - gate: t                             # on by 45 degrees
  - delay: 20 us
  - rotate: {axis: [1, 0, 2], angle: 60 deg}
  - u: [90 deg, 0 deg, 90 deg]          # OpenQASM's U
