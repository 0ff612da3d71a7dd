"""Names that stand for something written elsewhere in a study: shared actions, and a cause's effects."""

from fmeakit.model.errors import Problem, hint, place_of
from fmeakit.model.study import Action, Study, walk, written_actions


def shared_actions(study: Study, problems: list[Problem]) -> dict[str, Action]:
    """The actions by id. Adds a problem for each name that leads nowhere, or to two places."""
    items = [*study.linked, *study.library, *study.items]
    actions: dict[str, Action] = {}
    for action in written_actions(items):
        if action.id is not None and actions.setdefault(action.id, action) is not action:
            message = f"two actions have the id '{action.id}'. To share one, write only its id: actions: [{action.id}]."
            problems.append(Problem(place_of(action.source, "id"), message))
    for item in walk(items):
        for mode in item.modes:
            names = {name for effect in mode.effects for name in (effect.id, effect.text) if name}
            for cause in mode.causes:
                for entry in cause.actions:
                    if isinstance(entry, str) and entry not in actions:
                        advice = hint(entry, actions)
                        advice = advice if advice.startswith("did") else f"write a new one as {{text: {entry}}}."
                        message = f"no action has the id '{entry}': {advice}"
                        problems.append(Problem(place_of(cause.source, "actions"), message))
                for name in cause.effects:
                    if name not in names:
                        message = f"the mode has no effect '{name}': {hint(name, sorted(names))}"
                        problems.append(Problem(place_of(cause.source, "effects"), message))
    return actions
