"""Which sites, journeys and bases get the reds into care soonest, with the fleet that there is?"""

from solver.models.timed_triage.model import TimedTriage

MODELS = (TimedTriage(),)
