"""Takes a part of a reference document; draws its pictures anew, and drops all else that it links to."""

import io
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from specgen.writers.docx.markup import name_of, remove
from specgen.writers.drawings.rasters import as_jpeg, as_png, decoded, visible

_SIDES = ("left", "top", "right", "bottom")
_LINK = qn("r:id").removesuffix("id")  # the namespace of every attribute that names a link
_NOTHING_WITHOUT_LINK = ("blip", "imagedata", "chart", "relIds", "contentPart")
_MOST_MARGIN = 2  # times the picture's size; a negative crop adds a margin


def redraw_pictures(part: Any) -> bool:
    """Leaves a header, a footer or the numbering no link but to the visible part of each picture.

    Returns whether a shape had to be left out, because it is no picture of pixels within the file.
    """
    links, is_lacking = dict(part.rels), False
    part.rels.clear()
    for element in list(part.element.iter()):
        for attribute in [name for name in element.attrib if name.startswith(_LINK)]:
            if new := _image_part(part, links.get(element.get(attribute)), _take_crop(element)):
                element.set(attribute, part.relate_to(new, RELATIONSHIP_TYPE.IMAGE))
            else:
                del element.attrib[attribute]
        is_linked = any(name.startswith(_LINK) for name in element.attrib)
        if name_of(element) in _NOTHING_WITHOUT_LINK and not is_linked:
            is_lacking |= _remove_shape(element)
    used = {value for element in part.element.iter() for key, value in element.items() if _LINK in key}
    for name in set(part.rels) - used:  # It was in a group that had to go.
        del part.rels[name]
    return is_lacking


def redraw_fills(theme: Any) -> None:
    """Draws anew the pictures with which a theme fills shapes."""
    for name, link in list(theme.rels.items()):
        new = _image_part(theme, link, [0] * 4)
        del theme.rels[name]
        if new:
            theme.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, new, name)


def _image_part(part: Any, link: Any, crop: list[float]) -> Any:
    if link is None or link.is_external or link.reltype != RELATIONSHIP_TYPE.IMAGE:
        return None
    try:
        original = decoded(link.target_part.blob, "")
    except ValueError:
        return None
    image = visible(original, on_paper=False)  # It may lie on a coloured band.
    left, top, right, bottom = (
        round(max(share, -_MOST_MARGIN) * side) for share, side in zip(crop, image.size * 2, strict=True)
    )
    if min(crop) < 0:
        image = image.convert("RGBA")
    image = image.crop((left, top, max(left + 1, image.width - right), max(top + 1, image.height - bottom)))
    is_photo = original.format == "JPEG" and image.mode != "RGBA"
    data = as_jpeg(image, finely=True) if is_photo else as_png(image)
    return part.package.get_or_add_image_part(io.BytesIO(data))


def _take_crop(picture: Any) -> list[float]:
    """The share that is cut from each side. The markup loses it, since the pixels are cut instead."""
    for frame in picture.itersiblings(qn("a:srcRect")):
        return [_share(frame.attrib.pop(side[0], "0"), 100_000) for side in _SIDES]
    return [_share(picture.attrib.pop(f"crop{side}", "0"), 1) for side in _SIDES]


def _share(text: str, whole: int) -> float:
    return float(text.rstrip("f%")) / {"f": 65536, "%": 100}.get(text[-1], whole)


def _remove_shape(element: Any) -> bool:
    """Removes the shape that an element is part of. Returns whether that stood on the page."""
    holders = list(element.iterancestors(qn("w:drawing"), qn("w:pict"), qn("w:numPicBullet")))
    if holders and holders[-1].tag == qn("w:numPicBullet"):  # Its lists fall back on their character.
        bullet, number = holders[-1], holders[-1].get(qn("w:numPicBulletId"))
        uses = bullet.getparent().iter(qn("w:lvlPicBulletId"))
        remove([*(use for use in uses if use.get(qn("w:val")) == number), bullet])
        return False
    shape = holders[0] if holders else element
    if shape.getparent() is not None:
        shape.getparent().remove(shape)
    return True
