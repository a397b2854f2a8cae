"""Writes a template of about 5 MB: make_template.py FILE

It has python-pptx's eleven layouts, and nearly all of its size is two photos: the cover's and the master's.
"""

import io
import random
import sys

from PIL import Image
from pptx import Presentation
from pptx.oxml.shapes.picture import CT_Picture
from pptx.slide import SlideLayout, SlideMaster


def add_photo(page: SlideLayout | SlideMaster, seed: int, width: int, height: int) -> None:
    noise = Image.frombytes("RGB", (640, 480), random.Random(seed).randbytes(640 * 480 * 3))
    file = io.BytesIO()
    noise.resize((2400, 1800), Image.Resampling.BICUBIC).save(file, "JPEG", quality=93)
    _, relation = page.part.get_or_add_image_part(file)
    page.shapes.element.insert(2, CT_Picture.new_pic(99, "Photo", "", relation, 0, 0, width, height))


deck = Presentation()
add_photo(deck.slide_layouts[0], 1, deck.slide_width, deck.slide_height // 4)
add_photo(deck.slide_master, 2, deck.slide_width // 24, deck.slide_height)
deck.save(sys.argv[1])
