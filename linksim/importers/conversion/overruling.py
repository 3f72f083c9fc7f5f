"""The user's word on which members are links."""

from collections.abc import Collection, Sequence

from linksim.common.errors import InputError, suggest
from linksim.importers.conversion.links import Chain
from linksim.importers.description import Member


def kept_links(chains: Sequence[Chain], names: Sequence[str], refused: Collection[str]) -> list[Chain]:
    """A link is refused by its own name, its bay's, or that of the member that it was cut from."""
    labels = [
        {name, *(label for member in chain.members for label in (member.name, member.origin, member.bay))}
        for chain, name in zip(chains, names, strict=True)
    ]
    for name in refused:
        if not any(name in own for own in labels):
            raise InputError(f"no link '{name}' was found, so it cannot be refused. {suggest(name, names)}")
    return [chain for chain, own in zip(chains, labels, strict=True) if own.isdisjoint(refused)]


def added_links(members: Sequence[Member], chains: Sequence[Chain], wanted: Collection[str]) -> list[Chain]:
    by_name, linked = {member.name: member for member in members}, {m for chain in chains for m in chain.members}
    for name in wanted:
        if pieces := [member.name for member in members if member.origin == name != member.name]:
            raise InputError(f"member '{name}' is cut into {', '.join(pieces)}. Name the piece that is the link.")
        if name not in by_name:
            raise InputError(f"there is no member '{name}' to make a link of. {suggest(name, by_name)}")
    return [Chain((member,), member.joints) for member in members if member.name in wanted and member not in linked]
