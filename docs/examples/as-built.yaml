# What the survey found of every member. Strengths are the means of the tests on site.
base: true
concrete: {fc: 20}
steel: {fy: 300, fu: 450, esu: 0.12}
section: {cover: 25}
hoops: {anchorage: poor}  # 90 degree hooks
assessment: {limit_state: en1998-sd, knowledge_level: kl2, seismic_detailing: false}
