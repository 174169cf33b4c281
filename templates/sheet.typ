{% macro picture(figure) %}
#align(center, image("{{ figure.source }}", {% if figure.kind == "plot" %}width: 105mm{% else %}width: 70%, height: 42mm, fit: "contain"{% endif %}, alt: "{{ figure.quoted_alt }}"))
{% endmacro %}
{# Opens a block that other students' pages may share, which saves time. Your own template needs none. #}
{% macro seam(above=1.2, sticky=false, breakable=false) -%}
// seam
#block(above: {{ above }}em, sticky: {{ sticky | lower }}, breakable: {{ breakable | lower }}, width: 100%)
{%- endmacro %}
#set document(date: none)
#let soft(body) = text(size: 9pt, weight: "regular", fill: luma(80), body)
#let footer(id, number) = soft[#id #h(1fr) #number]
#set page(
  paper: "{{ 'us-letter' if paper == 'letter' else 'a4' }}",
  margin: 20mm,
  footer: context footer(query(<student-id>).first().value)[Page #counter(page).display("1 of 1", both: true)],
)
#set text(size: 11pt)
#let working(body) = block(breakable: false, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  body
  parbreak()
})
// seam
#metadata[{{ student.id }}] <student-id>

#text(size: 17pt, weight: "bold")[{% block heading %}{{ title }}{% endblock %}]

#box[{{ student.name }}] #strong[{{ student.id }}] #h(1fr) {% block total %}{{ marks }}{% endblock %}

{{ seam(breakable=true) }}[#line(length: 100%)]

{% block instructions %}{{ instructions }}{% endblock %}

{% for question in questions %}

{{ seam(1.6, sticky=true, breakable=question.text | length > 2500) }}[
#heading(level: 2)[{{ question.number }}\. {{ question.title }} #soft[{{ question.marks }}]]

{{ question.text }}

{% if question.figure %}
{{ picture(question.figure) }}
{% endif %}
]
{% for figure in question.figures[1:] %}
{{ seam() }}[{{ picture(figure) }}]
{% endfor %}
{% for part in question.parts %}
{{ seam(breakable=part.figures | length > 2) }}[#{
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
}]
{% endfor %}
{% if question.solution %}
{{ seam(1.44, sticky=true) }}[#heading(level: 3)[Worked solution]]
{% for line in question.solution %}
{% set above = 0.75 if loop.first else 1.2 %}
{% if line.note %}
{{ seam(above, sticky=not loop.last or line.working != "", breakable=line.note | length > 1000) }}[{{ line.note }}#parbreak()]
{% endif %}
{% if line.working %}
{{ seam(1.2 if line.note else above) }}[#working[{{ line.working }}]]
{% endif %}
{% endfor %}
{% endif %}
{% endfor %}
