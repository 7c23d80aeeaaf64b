import pytest

from scripts import contract
from univmin.player.bundler import join_modules


def test_a_module_comes_once_and_after_what_it_imports():
    modules = {
        "main.js": 'import { half } from "./sums/half.js";\nimport { two } from "./two.js";\nhalf(two);\n',
        "sums/half.js": 'import {\n  two,\n} from "../two.js";\nexport const half = (x) => x / two;\n',
        "two.js": "/** @type {number} */\nexport const two = 2;\n",
    }
    assert (
        join_modules("main.js", modules.get) == "const two = 2;\nconst half = (x) => x / two;\nhalf(two);\n"
    )


@pytest.mark.parametrize("declaration", ["function size() {}", "export const size = 1;", "class size {}"])
def test_two_modules_with_a_clashing_name_are_refused(declaration):
    modules = {
        "main.js": 'import { area } from "./area.js";\nlet size = area;\n',
        "area.js": f"{declaration}\nexport const area = 2;\n",
    }
    with pytest.raises(ValueError, match=r"area\.js and main\.js both declare size"):
        join_modules("main.js", modules.get)


def test_the_players_types_are_those_of_the_contract():
    written = contract.TARGET.read_text(encoding="utf-8")
    assert written == contract.declarations(), "Run python -m scripts.contract"
