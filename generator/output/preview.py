"""A page of a few variants of each problem, with their solutions."""

from collections.abc import Sequence

import numpy as np

from generator.arrays import take_rows
from generator.output.templates import Templates
from generator.output.views import Presenter
from generator.survey import Survey
from generator.text.dialects import HTML
from generator.variants.issued import Variants
from generator.variants.issuing import no_variants


def a_few_variants(survey: Survey) -> Variants:
    rows = np.unique(np.arange(1, 4) * survey.count // 4)
    orders = {
        name: np.tile(np.arange(order.shape[1]), (len(rows), 1))
        for name, order in no_variants(survey.problem).orders.items()
    }
    return Variants(survey.problem, rows, np.ones_like(rows), take_rows(survey.printed, rows), orders)


def preview_html(samples: Sequence[Variants]) -> str:
    presenters = [Presenter(variants, HTML) for variants in samples]
    questions = [
        each.question(number, row, with_solution=True)
        for number, each in enumerate(presenters, 1)
        for row in range(len(each.variants))
    ]
    return Templates().render("preview.html", {"title": "Preview", "questions": questions})
