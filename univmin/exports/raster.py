"""Still pictures as a PNG, with no browser. It knows just the paths and circles that `still_of` draws."""

import io
import re
from collections.abc import Sequence
from xml.etree import ElementTree

from PIL import Image, ImageColor, ImageDraw

_WIDEST_PICTURE = 480
_WIDEST_ROW = 900
_GAP = 12
# Pillow draws jagged edges, so a picture is drawn this many times too large and then reduced.
_OVERSAMPLING = 3


def _colour(css: str | None) -> tuple[int, ...] | None:
    if css in (None, "none"):
        return None
    if translucent := re.fullmatch(r"rgba\((.*),(.*),(.*),(.*)\)", str(css)):
        red, green, blue, opacity = map(float, translucent.groups())
        return int(red), int(green), int(blue), round(255 * opacity)
    return ImageColor.getrgb(str(css))


def _draw(canvas: ImageDraw.ImageDraw, shape: ElementTree.Element, scale: float) -> None:
    fill = _colour(shape.get("fill"))
    stroke = _colour(shape.get("stroke"))
    width = max(1, round(scale * float(shape.get("stroke-width", 1))))
    if "r" in shape.attrib:
        x, y, radius = (scale * float(shape.attrib[name]) for name in ("cx", "cy", "r"))
        canvas.ellipse((x - radius, y - radius, x + radius, y + radius), fill, stroke, width)
    for piece in shape.get("d", "").split("M"):
        coordinates = [scale * float(number) for number in re.findall(r"-?[\d.]+", piece)]
        points = list(zip(coordinates[::2], coordinates[1::2], strict=True))
        if fill and len(points) > 2:
            canvas.polygon(points, fill)
        if stroke and len(points) > 1:
            canvas.line(points, stroke, width)


def _image(svg: str, width: int) -> Image.Image:
    root = ElementTree.fromstring(svg)
    *_, own_width, own_height = map(float, root.attrib["viewBox"].split())
    scale = _OVERSAMPLING * width / own_width
    image = Image.new("RGB", (_OVERSAMPLING * width, round(scale * own_height)), "white")
    canvas = ImageDraw.Draw(image, "RGBA")
    for shape in root.iter():
        _draw(canvas, shape, scale)
    return image.reduce(_OVERSAMPLING)


def png_of(stills: Sequence[str]) -> bytes:
    """The SVG pictures side by side."""
    width = min(_WIDEST_PICTURE, _WIDEST_ROW // len(stills))
    images = [_image(svg, width) for svg in stills]
    row = Image.new("RGB", (len(images) * (width + _GAP) - _GAP, images[0].height), "white")
    for place, image in enumerate(images):
        row.paste(image, (place * (width + _GAP), 0))
    file = io.BytesIO()
    row.save(file, "PNG")
    return file.getvalue()
