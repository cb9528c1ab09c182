# A lift core, open to the right. x is to the right and y is up, from its lower left corner.
extends: typical.yaml
name: Core
member: wall
section: {shape: c-wall, width: 2000, depth: 2800, thickness: 300}
bars: [{bar: D20@140, at: perimeter}]
hoops: D16@100  # the horizontal bars, on each face
boundary:  # at the two free ends
  length: 750
  hoops: {bar: D12@70, legs: 3, cross_legs: 6}
zones:  # at the two corners
  - {from: [0, 0], to: [750, 300], hoops: {bar: D12@70, legs: 3, cross_legs: 6}}
  - {from: [0, 2500], to: [750, 2800], hoops: {bar: D12@70, legs: 3, cross_legs: 6}}
shear_span: 12 m
axial_load: 2000
standard: aci318-19
design: {shear: 700, height: 17 m, storeys: 5}
