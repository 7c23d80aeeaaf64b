"""Every method by family, each with a picture of its worked example."""

from functools import cache
from typing import NamedTuple

from univmin.methods import FAMILIES
from univmin.teaching.fields import result_of
from univmin.teaching.pictures.still import still_of
from univmin.teaching.scripts import script_of
from univmin.teaching.texts import text_of


class Card(NamedTuple):
    name: str
    title: str
    summary: str
    svg: str


@cache
def picture_of(name: str) -> str:
    text = text_of(name)
    return still_of(script_of(result_of(name, text.presets[0].fields)), text.pictured_step)


def families() -> dict[str, list[Card]]:
    return {
        family: [Card(name, text_of(name).title, text_of(name).summary, picture_of(name)) for name in names]
        for family, names in FAMILIES.items()
    }
