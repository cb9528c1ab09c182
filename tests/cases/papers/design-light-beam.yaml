member: beam
section: {depth: 600, width: 300, cover: 30}
concrete: {fc: 60}
steel: {fy: 500, fu: 620, esu: 0.12}
bars: {top: 2T16, bottom: 3T25}
hoops: T10@150
hinge: {action: unidirectional}
demand: {plastic_rotation: 0.02}
