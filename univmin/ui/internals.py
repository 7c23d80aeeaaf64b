"""All that the app relies on in Streamlit's pages beyond its documented interface.

A part that has gone costs only looks or room: the player needs none of them. A browser test names it.
"""

import re

_TEST_IDS = {
    "page": "stMainBlockContainer",
    "stack": "stVerticalBlock",
    "header": "stHeader",
    "main": "stMain",
    "label": "stWidgetLabel",
    "instructions": "InputInstructions",
    "anchor": "stHeaderActionElements",
    "markdown": "stMarkdownContainer",
    "field": "stTextInput",
    "field-box": "stTextInputRootElement",
    "list": "stSelectbox",
    "popover": "stPopoverButton",
    "alert": "stAlertContainer",
    "code": "stCode",
    "menu": "stMenuButtonButton",
    "button": "stButton",
    "slider": "stSlider",
    "dialog": "stDialog",
}
SELECTORS = {part: f'[data-testid="{name}"]' for part, name in _TEST_IDS.items()} | {"fading": "[data-stale]"}
FOR_THE_PLAYER = {
    "page": SELECTORS["page"],
    "dialog": SELECTORS["dialog"],
    "connectionLost": "Connection error",
    # What Streamlit tells a hosting frame when it changes the address itself.
    "newAddress": {"stCommVersion": 1, "type": "SET_QUERY_PARAM"},
}


def with_selectors(style: str) -> str:
    return re.sub(r":--([a-z-]+)", lambda part: SELECTORS[part[1]], style)
