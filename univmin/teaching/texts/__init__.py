"""Each method's words: its summary, account, pseudocode and examples, from the TOML file of its name."""

import tomllib
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.resources import files
from typing import Any

from univmin.methods import TITLES
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.problem import Problem


@dataclass(frozen=True)
class Preset:
    """An example problem."""

    name: str
    why: str
    # What a user would type, under the names that links use.
    fields: dict[str, str]
    # Its name in links to a course site. It stays when `name` is reworded.
    link: str


@dataclass(frozen=True)
class Statement:
    """One numbered line of pseudocode. Two spaces before its text indent it by one level."""

    text: str
    # A step lights every line that has its label.
    labels: list[str]
    # A rare safeguard is printed only in a run that lights it.
    rare: bool = False


@dataclass(frozen=True)
class Text:
    title: str
    summary: str
    use_when: str
    account: str
    pseudocode: list[Statement]
    # The first is the worked example that the page opens on.
    presets: list[Preset]
    # Stands under the pseudocode, and says what its symbols mean.
    where: str = ""
    # Each variable's meaning. One that is named like an option shows that option.
    variables: dict[str, str] = field(default_factory=dict)
    # What an evaluation is for, by the label of the line that asks for it, and then by "f", "f′" or "f″".
    purposes: dict[str, dict[str, str]] = field(default_factory=dict)
    # The step of the worked example that the gallery shows.
    pictured_step: int = 5
    # The text for a line through a surface, if the method works differently there.
    along_a_line: "Text | None" = None

    def purpose(self, label: str, order: int) -> str:
        function = FUNCTION_NAMES[order]
        if function not in self.purposes.get(label, {}):
            raise LookupError(f'The text of {self.title} needs {label}."{function}" under [purposes].')
        return self.purposes[label][function]


def _statement(entry: dict[str, Any]) -> Statement:
    return Statement(entry["text"], entry.get("labels", "").split(), entry.get("rare", False))


def _preset(entry: dict[str, str]) -> Preset:
    fields = {key: text for key, text in entry.items() if key not in ("name", "why", "link")}
    return Preset(entry["name"], entry["why"], fields, entry["link"])


@cache
def text_of(method: str) -> Text:
    data = tomllib.loads(files(__name__).joinpath(f"{method}.toml").read_text(encoding="utf-8"))
    title = data.pop("title", None) or TITLES[method]
    pseudocode = [_statement(entry) for entry in data.pop("pseudocode", [])]
    presets = [_preset(entry) for entry in data.pop("preset", [])]
    changes = data.pop("along_a_line", None)
    text = Text(title=title, pseudocode=pseudocode, presets=presets, **data)
    if changes is None:
        return text
    directed = replace(
        text,
        pseudocode=[_statement(entry) for entry in changes["pseudocode"]],
        variables=changes["variables"],
        purposes=text.purposes | changes["purposes"],
    )
    return replace(text, along_a_line=directed)


def text_for(problem: Problem) -> Text:
    """The words that fit a run of this problem."""
    text = text_of(problem.method)
    return text.along_a_line if text.along_a_line and problem.kind.is_directed else text
