# A beam. Bare numbers are mm, MPa, kN and rad; any quantity may carry a unit: 16 in, 4 ksi, 2 %.
# The member takes this file's name, unless you add `name: B1`.
member: beam
section: {shape: rectangle, width: 300, depth: 600, cover: 30}  # clear cover, to the hoops
concrete: {fc: 30}  # cylinder strength
steel: {fy: 420, fu: 600, esu: 0.10}  # esu is the strain at fu
bars:  # `at` is top, bottom, or a distance from the top face
  - {count: 4, diameter: 20, at: top}
  - {count: 3, diameter: 20, at: bottom}
hoops: {diameter: 10, spacing: 100, legs: 2, fy: 420}
shear_span: 2500  # M/V at the hinge
hinge:
  action: reversing  # or unidirectional
  location: support  # or span
  detailing: ductile  # or limited-ductile, nominally-ductile
demand:
  plastic_rotation: 0.015
  # Or leave that out, and have it worked out from the frame's sway:
  # storey: {drift: 1.8 %, elastic_drift: 0.5 %}
  # span: 6 m
  # column_depth: 500

# With a slab:
#   section: {shape: tee, width: 300, depth: 600, flange_width: 1200, flange_thickness: 150, cover: 30}
