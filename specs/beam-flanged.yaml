# An I-girder that hinges over a support, so its top is in tension.
name: B4
member: beam
section:
  shape: flanged
  width: 250  # of the web
  depth: 1000
  flange_width: 800
  flange_thickness: 180
  bottom_flange_width: 500
  bottom_flange_thickness: 220
  cover: 35
concrete: {fc: 45}
steel: {fy: 500, fu: 625, esu: 0.10, law: bilinear}
bars:
  - {count: 8, diameter: 25, at: top}
  - {count: 4, diameter: 20, at: bottom}
hoops: {diameter: 12, spacing: 150, fy: 500}
shear_span: 4500
bending: hogging
hinge: {action: unidirectional, detailing: limited-ductile}
demand: {plastic_rotation: 0.008}
