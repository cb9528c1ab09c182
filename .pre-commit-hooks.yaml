- id: rcductility
  name: rcductility check
  description: Checks a folder of reinforced-concrete members against their demands.
  entry: rcductility check
  language: python
  args: [designs]
  # The whole folder, not the changed files: a change to a base file affects its members too.
  pass_filenames: false
  # A commit that only deletes a base file has no files to match, yet breaks its members.
  always_run: true
