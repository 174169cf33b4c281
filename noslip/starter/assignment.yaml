format: 1
title: Assignment 1
seed: SECRET                      # any text that students don't know
problems:
  - bank.yaml:orifice             # one of yours
  - pipe-pressure-drop            # a shipped one: see `noslip list`
