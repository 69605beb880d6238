- id: autoversion
  name: autoversion
  description: Counts up each AutoVersion definition, and stages the change.
  entry: autoversion
  language: system
  pass_filenames: false
  always_run: true
  stages: [commit]
