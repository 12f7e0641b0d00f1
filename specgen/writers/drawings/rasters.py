"""Draws a picture anew from its pixels, so that nothing else in its file reaches a paper."""

import hashlib
import io
from contextlib import suppress

from PIL import Image, ImageChops, ImageCms, ImageOps

from specgen.core.shared_state import warnings_ignored
from specgen.documents.tree import Picture

MM_PER_INCH = 25.4
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF")  # A Word document may hold any of these.
_MOST_PIXELS = 100_000_000
_HALVED_PIXELS = 50_000_000  # At half its size, such a scan still has over 250 dots to the inch on A3.
_COARSENESS = "coarseness"  # in an image's `info`: how many pixels of its file lie along one of its own
_STRIP = 256  # rows
_PHOTO_FRAME = (2000, 2400)  # pixels: 300 to the inch over the largest figure
_PHOTO_BYTES = 1_500_000  # A larger photograph is compressed harder, even if it fits.
_SHEET_SIDE = 7000  # pixels: 150 to the inch along an A0 sheet
_SCANNED_DOTS = 150  # to the inch; a screenshot states fewer
_FAINTEST = 245  # of 255; a lighter grey does not show in print
_UPRIGHT, _ORIENTATION = 1, 0x0112


def longest_side(width_mm: float, height_mm: float) -> int:
    """The pixels along a drawing that keep its lettering legible: 200 to the inch, within limits."""
    return min(max(round(max(width_mm, height_mm) / MM_PER_INCH * 200), 2000), _SHEET_SIDE)


def fingerprint(data: bytes) -> str:
    """A short checksum. Issued revisions record it, so an unchanged drawing has to keep its own."""
    return hashlib.sha256(data).hexdigest()[:8]


def read_raster(data: bytes, name: str, *, on_paper: bool = True) -> Picture:
    """A PNG or JPEG file, upright and with no more pixels than a page can show.

    Raises `ValueError`, with the remedy, for a file that is damaged or too large.
    """
    image = decoded(data, name)
    dots = float(image.info.get("dpi", (0,))[0])
    scale = image.info[_COARSENESS] * MM_PER_INCH / (dots if dots >= 50 else 96)
    is_png = image.format == "PNG"
    is_plain = image.mode in ("RGB", "RGBA", "L", "P", "1") and (is_png or data[6:10] == b"JFIF")
    is_plain &= image.getexif().get(_ORIENTATION, _UPRIGHT) == _UPRIGHT
    if image.width * image.height > _HALVED_PIXELS:
        image, scale, is_plain = _halved(image), 2 * scale, False
    ImageOps.exif_transpose(image, in_place=True)
    width, height = image.size
    is_line_work = _is_mostly_paper(image)
    frame = (_SHEET_SIDE, _SHEET_SIDE) if is_line_work else _PHOTO_FRAME
    is_heavy_photo = not is_line_work and len(data) > _PHOTO_BYTES
    is_ready = is_plain and not is_heavy_photo and width <= frame[0] and height <= frame[1]
    image = visible(image, on_paper=on_paper)
    image.thumbnail(frame, Image.Resampling.LANCZOS)
    if image.mode == "RGBA" or (is_png and not is_heavy_photo):
        raster = as_png(image)
    else:
        raster = as_jpeg(image, finely=is_ready)
    return Picture(
        width * scale,
        height * scale,
        raster=raster,
        has_true_size=is_line_work and round(dots) >= _SCANNED_DOTS,
        notices=notices_if_blank(image, name),
        fingerprint=fingerprint(data if is_ready else raster),
    )


def decoded(data: bytes, name: str) -> Image.Image:
    """The pixels of a file. Raises `ValueError`, with the remedy, if it is damaged or too large."""
    try:
        with warnings_ignored():
            image = Image.open(io.BytesIO(data), formats=_FORMATS)
            if image.width * image.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            width = image.width
            if image.width * image.height > _HALVED_PIXELS:  # A JPEG can be halved while it is read.
                image.draft(None, (image.width // 2, image.height // 2))
            image.load()
            image.info[_COARSENESS] = width / image.width
    except Image.DecompressionBombError:
        raise ValueError(f"{name} has over {_MOST_PIXELS // 10**6} megapixels; save it smaller") from None
    except (OSError, SyntaxError, ValueError):
        raise ValueError(f"{name} is damaged; save it again as PNG, JPEG, SVG or PDF") from None
    return image


def visible(image: Image.Image, *, on_paper: bool = True) -> Image.Image:
    """A new image with only what the eye sees of this one, in sRGB or in greys.

    On paper, what is transparent turns white. Otherwise it stays transparent, and loses its colour.
    """
    profile = image.info.get("icc_profile")
    if image.mode.startswith("I"):
        image = image.point(lambda grey: grey / 256)
    opacity = image.convert("RGBA").getchannel("A") if image.has_transparency_data else None
    base = "L" if image.mode in ("1", "L", "LA") or image.mode.startswith("I") else "RGB"
    with warnings_ignored():  # Pillow regrets the transparency, which is put back below.
        image = _in_srgb(image if image.mode == "CMYK" else image.convert(base), profile)
    if opacity and opacity.getextrema() != (255, 255):
        image.paste("white", mask=ImageOps.invert(opacity) if on_paper else opacity.point([255] + [0] * 255))
        if not on_paper:
            (image := image.convert("RGB")).putalpha(opacity)
    image.info = {}  # Pillow would write some of it back.
    return image


def notices_if_blank(image: Image.Image, name: str) -> tuple[str, ...]:
    """A notice if nothing of the image would show on white paper."""
    if any(image.convert("L").histogram()[: _FAINTEST + 1]):
        return ()
    return (f"{name} comes out blank; check that it shows something on white paper, and export it again",)


def as_png(image: Image.Image) -> bytes:
    """The image as PNG; in greys if it has no colour, which takes a third of the room."""
    if image.mode == "RGB":
        red = image.getchannel("R")
        if not any(ImageChops.difference(red, image.getchannel(band)).getbbox() for band in "GB"):
            image = red
    image.save(saved := io.BytesIO(), "PNG")
    return saved.getvalue()


def as_jpeg(image: Image.Image, *, finely: bool) -> bytes:
    """The image as JPEG. A picture that keeps its size is saved `finely`, so that lettering stays sharp."""
    quality, subsampling = (92, "4:4:4") if finely else (85, "4:2:0")
    image.convert("RGB").save(saved := io.BytesIO(), "JPEG", quality=quality, subsampling=subsampling)
    return saved.getvalue()


def _halved(image: Image.Image) -> Image.Image:
    """The image at half its size. It is taken in strips and then closed, since a copy takes up to 400 MB."""
    half = None
    for top in range(0, image.height, _STRIP):
        with warnings_ignored():
            strip = visible(image.crop((0, top, image.width, min(top + _STRIP, image.height)))).reduce(2)
        half = half or Image.new(strip.mode, ((image.width + 1) // 2, (image.height + 1) // 2))
        half.paste(strip, (0, top // 2))
    assert half is not None
    half.getexif()[_ORIENTATION] = image.getexif().get(_ORIENTATION, _UPRIGHT)
    image.close()
    return half


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    """Applies the colour profile, which is left behind. A damaged one is passed over, as viewers do."""
    if profile:
        with suppress(OSError, ImageCms.PyCMSError):
            own = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            if "sRGB" not in ImageCms.getProfileDescription(own):
                srgb = ImageCms.createProfile("sRGB")
                image = ImageCms.profileToProfile(image, own, srgb, outputMode="RGB") or image
    return image.convert("RGB") if image.mode == "CMYK" else image


def _is_mostly_paper(image: Image.Image) -> bool:
    """Whether three quarters of it are nearly white, as in a drawing and hardly a photograph."""
    sample = visible(image.resize((128, 128), Image.Resampling.NEAREST))
    return sum(sample.convert("L").histogram()[225:]) >= 0.75 * sample.width * sample.height
