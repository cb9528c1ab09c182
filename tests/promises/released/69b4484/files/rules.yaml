name: office-2026
based_on: paper
reversing:
  column: {nominally_ductile: 3, limited_ductile: 11, ductile: 19}
unidirectional:
  beam: {ductile: 30}
hinge_length_over_depth: {beam: 0.5}
least_esu: 0.075
