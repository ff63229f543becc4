"""What can be said for a plan's next launch. It needs no other plan."""

from ..base import PLAIN, Voice, listed, message, plural, sentences
from ..options import BALANCED, MOST_NETWORK, ROUND_BY_ROUND, plan_name
from ..planning import Plan
from ..programme import after, deadlines_of, order_is_fixed, pins_in_force, standing_of

AIMS = {
    BALANCED: message("This plan weighs the laser network against slots left empty by failures."),
    MOST_NETWORK: message("This plan looks at the laser network alone, over the whole programme."),
    ROUND_BY_ROUND: message("This plan takes the launch that adds most to the laser network at each step."),
}


def why_next(plan: Plan, voice: Voice = PLAIN) -> str:
    if not (pools := _unspared_first(plan)):
        return _reason_for(plan)
    unspared = plural(
        "{pools} has no spare, and is replaced before any plane that has one.",
        "{pools} have no spare, and are replaced before any plane that has one.",
        len(pools),
        pools=voice.literal(listed(pools, 3)),
    )
    return sentences(_reason_for(plan), unspared)


def _reason_for(plan: Plan) -> str:
    """The first that is true."""
    if not plan.leaves_a_choice:
        return message("It is the only launch left.") if plan.rounds_ahead else message("No choice is left.")
    scenario, upcoming, standing = plan.scenario, plan.rounds_ahead[0], standing_of(plan.scenario)
    if order_is_fixed(scenario):
        return message("This is your own order.")
    if upcoming.number in pins_in_force(scenario):
        return message("You have fixed this launch.")
    if any(window.latest == upcoming.number for each in deadlines_of(standing) for window in each.windows):
        return message("Your limits make this the last round in which it can fly.")
    empty_now, empty_then = (
        standing.shortfalls(standing.known_losses(replaced)).sum()
        for replaced in (standing.replaced, after(standing.replaced, upcoming.launch))
    )
    if empty_then < empty_now:
        return message("It fills a slot that stands empty.")
    has_feeder = any(map(scenario.feeder_links_of, upcoming.satellites))
    is_common = all(map(scenario.feeder_links_of, scenario.satellites))  # Then it is no reason for this launch.
    if has_feeder and not is_common and plan.first_connected_round == upcoming.number:
        return message("It gives the laser network its first link to the ground.")
    return AIMS[plan_name(scenario)]


def _unspared_first(plan: Plan) -> tuple[str, ...]:
    """Pools without a spare that the order finishes before it turns to any with one."""
    standing = standing_of(plan.scenario)
    round_of = {slot: each.number for each in plan.rounds_ahead for slot in each.launch}
    rounds_of = {pool: [round_of[slot] for slot in pool.slots if slot in round_of] for pool in standing.pools}
    is_missing = standing.known_losses(standing.replaced)
    spared = [pool for pool in standing.pools if not is_missing[list(pool.spares)].all()]
    spared_rounds = [number for pool in spared for number in rounds_of[pool]]
    return tuple(
        pool.label
        for pool, rounds in rounds_of.items()
        if spared_rounds and len(rounds) > 1 and max(rounds) < min(spared_rounds)
    )
