- id: autoversion
  name: autoversion
  description: Counts up each AutoVersion definition, and stages the change. Builds the program, with Node 20 or later.
  entry: autoversion
  language: node
  pass_filenames: false
  always_run: true
  stages: [commit]

- id: autoversion-system
  name: autoversion
  description: The same, with the autoversion that is on the PATH.
  entry: autoversion
  language: system
  pass_filenames: false
  always_run: true
  stages: [commit]
