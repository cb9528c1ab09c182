# A column. Bare numbers are mm, MPa, kN and rad; any quantity may carry a unit: 16 in, 4 ksi, 2 %.
# The member takes this file's name, unless you add `name: C1`.
member: column
section: {shape: rectangle, width: 400, depth: 400, cover: 30}  # depth is in the plane of bending
concrete: {fc: 30}  # cylinder strength
steel: {fy: 420, fu: 600, esu: 0.10}  # esu is the strain at fu
bars:  # `at` is top, bottom, or a distance from the top face
  - {count: 3, diameter: 20, at: top}
  - {count: 2, diameter: 20, at: 200}
  - {count: 3, diameter: 20, at: bottom}
hoops: {diameter: 10, spacing: 100, legs: 3, cross_legs: 3, fy: 420}  # legs run along the shear
shear_span: 1600  # M/V at the hinge
axial_load: 960  # compression is positive
hinge:
  action: reversing  # or unidirectional
  detailing: ductile  # or limited-ductile, nominally-ductile
demand:
  plastic_rotation: 0.02
  drift: 1.5 %  # chord rotation, checked against the 5% bound of the drift capacity

# For a circle:
#   section: {shape: circle, diameter: 600, cover: 40}
#   bars: [{count: 12, diameter: 25, at: ring}]
#   hoops: {kind: spiral, diameter: 12, spacing: 75, fy: 420}
