member: beam
section: {depth: 600, width: 300, cover: 30}
concrete: {fc: 60}
steel: {fy: 500, fu: 620, esu: 0.12}
bars: {top: 4T32, bottom: 2T20}
hoops: T10@150
demand: {plastic_rotation: 0.015}
