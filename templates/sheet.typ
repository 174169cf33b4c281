{% macro picture(figure) %}
#align(center, image("{{ figure.source }}", {% if figure.kind == "plot" %}width: 105mm{% else %}width: 70%, height: 42mm, fit: "contain"{% endif %}, alt: "{{ figure.quoted_alt }}"))
{% endmacro %}
#set document(date: none)
#let soft(body) = text(size: 9pt, weight: "regular", fill: luma(80), body)
{# The footer looks the id up. With one page style for all, Typst reuses its layout of what sheets share. #}
#set page(
  paper: "{{ 'us-letter' if paper == 'letter' else 'a4' }}",
  margin: 20mm,
  footer: context soft[#query(<student-id>).first().value #h(1fr) Page #counter(page).display("1 of 1", both: true)],
)
#set text(size: 11pt)
#let working(body) = block(breakable: false, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  body
})
{# A seam marks off a block that other pages may share, for speed. Your own template needs none. #}
// seam
#metadata[{{ student.id }}] <student-id>

#text(size: 17pt, weight: "bold")[{% block heading %}{{ title }}{% endblock %}]

#box[{{ student.name }}] #strong[{{ student.id }}] #h(1fr) {% block total %}{{ marks }}{% endblock %}

#line(length: 100%)

// seam
{% block instructions %}{{ instructions }}{% endblock %}

{% for question in questions %}

// seam
#block(breakable: {{ "true" if question.text | length > 2500 else "false" }}, sticky: true, above: 1.6em, width: 100%)[
#heading(level: 2)[{{ question.number }}\. {{ question.title }} #soft[{{ question.marks }}]]

{{ question.text }}

{% if question.figure %}
{{ picture(question.figure) }}
{% endif %}
]
{% for figure in question.figures[1:] %}
{{ picture(figure) }}
{% endfor %}
{% for part in question.parts %}
// seam
#block(breakable: {{ "true" if part.figures | length > 2 else "false" }}, width: 100%, {
  let asked = [
#strong[{{ part.label }}] #h(0.3em) {{ part.text }} #box(soft[\[{{ part.marks }}\]])
{% if part.hint %} \ #soft[{{ part.hint }}]{% endif %}

{% for figure in part.figures %}
{{ picture(figure) }}
{% endfor %}
{% for option in part.options %}
#working[#h(1.6em) #strong[{{ option.letter }}] #h(0.3em) {{ option.text }}]
{% endfor %}
]
{% block answer scoped %}
{% set space = room if room is defined and part.is_worked else 0 %}
{% if part.kind in ("formula", "written") %}
  asked
{% if space %}
  block(height: {{ space }}cm, spacing: 0pt)
{% endif %}
  rect(width: 100%, height: {{ 60 if part.kind == "written" else 13 }}mm, stroke: 0.6pt)
{% else %}
{% if space %}
  asked
  block(height: {{ space }}cm, spacing: 0pt)
{% endif %}
  grid(columns: (1fr, 38mm, 20mm), column-gutter: 2mm, align: horizon, {{ '[]' if space else 'asked' }}, rect(width: 100%, height: 9mm, stroke: 0.6pt), [{{ part.unit }}])
{% endif %}
{% endblock %}
})
{% endfor %}
{% if question.solution %}
// seam
#heading(level: 3)[Worked solution]
{% for line in question.solution %}
// seam
{% if line.note %}#block(sticky: {{ "false" if loop.last and not line.working else "true" }}, width: 100%)[{{ line.note }}]{% endif %}

// seam
{% if line.working %}#working[{{ line.working }}]{% endif %}

{% endfor %}
{% endif %}
{% endfor %}
