name: office-nzs
based_on: paper
nzs3101:
  column_held_gap: 100
  beam_spacing_bars: {limited_ductile: 10, ductile: 4}
