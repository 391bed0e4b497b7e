"""What a reader must know before quoting an answer: the farms, the prices, the method and what is left out."""

from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.outcome import LUCK, counts_feed
from lrp_core.analysis.schemes.overview import made_up_note
from lrp_core.analysis.schemes.phrases import feed_not_counted, prices
from lrp_core.basics.words import counted
from lrp_core.plan.answer import LEFT_OUT

NOT_THE_LAW = (
    "This is a model of a simplified scheme. It cannot tell anyone that a farm meets the real scheme or the law."
)
_OF_FEED = (
    "Feed is what a farm must buy once its grazing and its own silage are used. Grass or silage to spare is given no "
    "value, so a farm with plenty can lose some at no cost.",
    "A closure only keeps stock out. The grass goes on growing, and may be cut for silage or grazed later.",
    LEFT_OUT,
    "The head to shed is enough to buy no more feed with the same moves and cuts. A fresh plan may need fewer.",
)


def assumptions(evaluation: Evaluation, wage: float) -> list[str]:
    question, outcomes = evaluation.question, evaluation.outcomes()
    limit, effort, _, stretch = question.allowance
    work = counted(limit, "second") if effort is None else f"a fixed effort of {effort:g}"
    work += f", or {stretch:g} times that on a farm that had no answer at first" * (stretch > 1)
    feed = counts_feed(outcomes)
    sentences = [
        f"The farms: {question.about_farms}." if question.about_farms else made_up_note(outcomes),
        question.how_drawn,
        f"{prices(outcomes, question.scheme.payment, wage, question.measures)} Prices are assumptions. "
        "Payments are yearly, and hours are for each farm's own calendar, which may be only a grazing season.",
        f"Work is the person-hours of moving stock{', cutting silage, carrying feed' * feed} and daily care, in the "
        "best plan found. Most farms' hours for these are assumptions.",
        "Left out: sowing, fertiliser, machinery, fencing, bedding, paperwork and the value of lost output. A payment "
        "is meant to cover those too, so a farm that gains here may still lose.",
        *feed_not_counted(outcomes),
        *(_OF_FEED if feed else ()),
        "A scheme is added to each farm's own rules, and does not change how much grass grows.",
        f"Each search had {work}. Unless both plans are proven best, the cost is an estimate, and a small one can be "
        f"missed. An unproven cost below {LUCK:.0%} of a farm's {'work and feed' if feed else 'hours'}, or below how "
        'far its searches disagreed, is marked "too close to call". "Cannot comply" is always proven.',
        NOT_THE_LAW,
    ]
    return [sentence for sentence in sentences if sentence]
