- id: kisoku-validate
  name: Validate Kisoku rulebooks
  description: Checks every revision and runs the worked examples. Give the folder in args.
  entry: kisoku validate --strict
  args: [--rulebooks, rulebooks]
  language: python
  files: \.ya?ml$
  pass_filenames: false
