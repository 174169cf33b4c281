"""The report's bar charts, as shapes for its template to draw on a 360 × 130 canvas."""

import math
from collections import Counter

import numpy as np

from noslip.core.arrays import Floats
from noslip.core.diagnostics.errors import counted
from noslip.core.frozen import frozen
from noslip.grader.reports.analysis import PartStatistics, times_the_key

_LEFT, _WIDTH, _BASE, _HEIGHT = 24.0, 312.0, 108.0, 88.0


@frozen()
class Bar:
    x: float
    y: float
    width: float
    height: float
    kind: str
    tip: str


@frozen()
class Text:
    x: float
    y: float
    text: str


@frozen()
class Chart:
    bars: list[Bar]
    counts: list[Text]
    ticks: list[Text]
    caption: str = ""


def _bar(position: int, bins: int, low: float, high: float, kind: str, tip: str) -> Bar:
    width = _WIDTH / bins
    return Bar(
        round(_LEFT + (position + 0.06) * width, 2),
        round(_BASE - high * _HEIGHT, 2),
        round(width * 0.88, 2),
        round((high - low) * _HEIGHT, 2),
        kind,
        tip,
    )


def _over(bar: Bar, count: int, aside: float = 0) -> Text:
    return Text(round(bar.x + bar.width / 2 + aside, 2), round(bar.y - 3, 2), str(count))


def marks_chart(shares: Floats) -> Chart:
    counts = np.bincount(np.minimum(shares * 10 + 1e-9, 9).astype(np.int64), minlength=10).tolist()
    bars = [
        _bar(each, 10, 0, count / max(*counts, 1), "right", f"{count} from {10 * each}%")
        for each, count in enumerate(counts)
    ]
    ticks = [Text(round(_LEFT + _WIDTH * each / 5, 2), _BASE, f"{20 * each}%") for each in range(6)]
    return Chart(bars, [_over(bar, count) for bar, count in zip(bars, counts, strict=True) if count], ticks)


def ratio_chart(statistics: PartStatistics) -> Chart | None:
    """Answer ÷ key on a log scale. Height goes as the root of the count, so that a small spike shows."""
    ratios = statistics.ratios
    positive = np.flatnonzero(ratios > 0)
    if not np.isfinite(ratios).any():
        return None
    logs = np.log10(ratios[positive])
    # A stray answer or two would squeeze all the others into the middle.
    sizes = np.sort(np.abs(logs))[: len(logs) - min(2, len(logs) // 20)]
    decades = int(min(3, max(1, math.ceil(sizes.max(initial=0) - 0.02))))
    half = 24
    bins = 2 * half + 1
    positions = np.clip(np.round(logs / decades * half), -half, half).astype(np.int64) + half
    tally: Counter[tuple[int, str]] = Counter()
    for row, position in zip(positive.tolist(), positions.tolist(), strict=True):
        result = statistics.results[row]
        kind = (
            "right"
            if result.verdict == "correct"
            else "known"
            if result.verdict != "wrong" or result.likely
            else "unknown"
        )
        tally[position, kind] += 1
    totals = Counter(positions.tolist())
    bars, counts = [], list[Text]()
    for position, total in totals.most_common():
        top, low = math.sqrt(total / max(totals.values())), 0.0
        for kind in ("right", "known", "unknown"):
            if count := tally[position, kind]:
                tip = f"{count} near {times_the_key(10 ** ((position - half) * decades / half))}"
                bars.append(_bar(position, bins, low, low := low + top * count / total, kind, tip))
        # A count goes over a peak. Beside the key's tall bar, it leans away.
        lean = position - half if abs(position - half) == 1 else 0
        is_peak = all(totals[each] <= total for each in {position - 1, position + 1} - {half})
        label = _over(bars[-1], total, 4 * lean)
        is_clear = all(abs(label.x - each.x) > 20 or abs(label.y - each.y) > 10 for each in counts)
        if not counts or (total > 2 and is_peak and is_clear):
            counts.append(label)
    factors = (2, 4, 10) if decades == 1 else (10, 100, 1000)[:decades]
    marked = {0.0: "key"} | {
        sign * math.log10(each): f"{word}{each}" for each in factors for sign, word in ((-1, "÷"), (1, "×"))
    }
    ticks = [
        Text(round(_LEFT + _WIDTH * (half + 0.5 + at * half / decades) / bins, 2), _BASE, text)
        for at, text in sorted(marked.items())
    ]
    beyond, unplaced = int((np.abs(logs) > decades + 0.05).sum()), int((ratios <= 0).sum())
    notes = [f"The end bars include {counted(beyond, 'answer')} from further out."] * bool(beyond)
    notes += [f"Not shown: {counted(unplaced, 'answer')} of zero or of the wrong sign."] * bool(unplaced)
    return Chart(bars, counts, ticks, " ".join(notes))
