format: 1
title: Stored
seed: format one
carried: 0.5
problems:
  - bank.yaml:fall
  - {pick: 1, from: [bank.yaml:double, bank.yaml:treble]}
