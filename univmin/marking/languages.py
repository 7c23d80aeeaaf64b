"""The few words of a decision or its heading, in the languages that are understood."""

import re

# English, then German, Spanish and Portuguese, French, Italian, Russian and Chinese. Most are stems.
_WORDS = {
    "left": r"link[se]\w*|izq\w*|esquerd\w*|gauche|sinistr\w*|с?лев\w+",
    "right": r"recht[se]\w*|derech\w*|direit\w*|droite?|destr[ao]|с?прав\w+",
    "middle": r"mitt[el]\w*|medio|meio|milieu|средн\w+",
    "discard": r"discard\w*|drop\w*|[eé]limin\w*|delet\w*|remov\w*|throw\w*|cut"
    r"|verw[eo]rf\w*|entf[eä]\w*|streich\w*|descart\w*|[eé]cart\w*|supprim\w*|scart\w*|отбр\w+|исключ\w+",
    "keep": r"keep\w*|kept|retain\w*"
    r"|behalt\w*|conserv\w*|mant[eé]\w*|gard\w*|ten(?:ere|uto)|tieni|остав\w+",
    "yes": r"^y$|true|ja|wahr|^s[iíì]$|sim|verdade\w+|oui|vrai|vero|да|истина",
    "no": r"^n$|false|nein|falsch|não|falso|non|faux|нет|ложь",
    "not": r"nicht|kein\w*|pas|не",
    "width": r"\w*länge|longitud|comprimento|longueur|lunghezza|длина",
    "of": r"von|de|di|от",
}
# Chinese has no blanks between its words.
_SIGNS = {
    "left": "左[边侧端]?",
    "right": "右[边侧端]?",
    "discard": "舍去|舍弃|去掉",
    "keep": "保留",
    "yes": "是|[✓✔]",
    "no": "否|[✗✘]",
    "not": "不",
}


def in_english(text: str) -> str:
    """Lower-case text, with one English word for all that mean the same."""
    for word, others in _WORDS.items():
        text = re.sub(rf"(?<![\w'(])(?:{others})(?![\w'(])", word, text)
    for word, signs in _SIGNS.items():
        text = re.sub(signs, f" {word} ", text)
    return " ".join(text.split())
