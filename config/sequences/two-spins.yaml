# Two spins under one drive, each given its own gate by the phase alone.
#   spinseq check config/sequences/two-spins.yaml     shows Boozer's coordinates of each pair
#   spinseq run config/sequences/two-spins.yaml
name: two-spins
drive:
  carrier: 10 MHz
  rabi: 25 kHz                  # Boozer's unit of time is 1/(pi rabi) = 12.73 us
spins:
  - {name: a, coupling: 0.5}    # nutates at 12.5 kHz
  - {name: b, coupling: 1.5}    # and at 37.5 kHz
steps:
  # The example of Boozer's paper: the gates that (phi0, phi0', phi0'', a, b) = (0, -2, 0, 2, 3)
  # makes in t = 3, which is 38.2 us. The search is given only the gates.
  - targets:
      a: {su2: [0.1601741490209646, 0.7962469588715424, -0.5727078976020304, 0.1110886425225011]}
      b: {su2: [-0.1641252134674125, -0.5312008077304942, 0.2676951167326497, 0.7869103765030920]}
    sign: exact                 # as in the paper; without this, -V would do for V
