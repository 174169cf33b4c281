format: 1
constants: {g: 9.81 m/s^2}
problems:
  - id: fall
    given:
      h: {from: 5, to: 12, step: 0.5, unit: m}
      ball: {one_of: {steel ball: {m: 500 g}, glass ball: {m: 160 g}}}
    steps:
      v: {solve: v^2 = 2 * g * h, between: [0, 100]}
      E: m * v^2 / 2
    text: A {{ ball }} of {{ m }} falls {{ h }}.
    figure: {file: fall.svg, alt: A drop}
    ask:
      v: {text: its speed, unit: m/s}
      E: {text: its energy, unit: J, marks: 2}
      pace: {choices: {slow: v < 13, fast: v >= 13}}
      law: {step: E, formula_in: [m, v]}
    slips:
      no-half: {instead: {E: m * v^2}, credit: 0.25, feedback: Remember the half.}
  - id: double
    given: {x: {from: 1, to: 4, step: 1}}
    steps: {y: 2 * x}
    text: Double {{ x }}.
    ask: {y: {tolerance: 0.1}}
  - id: treble
    given: {a: {one_of: [10, 20]}, x: {from: 1, to: 3, step: 1, plus: a}}
    steps: {y: 3 * x}
    text: Treble {{ x }}.
    ask: {y: {figures: 2}}
