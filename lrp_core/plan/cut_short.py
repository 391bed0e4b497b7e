"""Why a solve did less work than it was meant to. A plan's `cut_short` is one of these."""

STOPPED = "The search was stopped early."
BUSY = "The time limit cut the search short, because the computer was busy with other work."
UNCOMPILED = "The search was cut short, because the planner had not finished setting itself up."
CAPPED = "The search was cut short, because this planner is shared and limits how long one may run."
OVERRAN = "Part of the search was cut short, because it took far longer than usual on this farm."
BROKE_OFF = "Part of the solver broke off."
NO_TIME = "The time limit cut the search short before it had a plan or a proof."
