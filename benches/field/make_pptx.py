"""Writes a PowerPoint file as another program would: make_pptx.py SLIDES FILE

Each slide has a title and notes. They take turns with a list, a list beside a picture of its own, and a table.
"""

import io
import random
import sys

from PIL import Image
from pptx import Presentation
from pptx.presentation import Presentation as Deck
from pptx.util import Inches


def photo(number: int) -> io.BytesIO:
    noise = Image.frombytes("RGB", (80, 60), random.Random(number).randbytes(80 * 60 * 3))
    file = io.BytesIO()
    noise.resize((800, 600), Image.Resampling.BICUBIC).save(file, "JPEG")
    return file


def add_slide(deck: Deck, number: int) -> None:
    kind = number % 3
    slide = deck.slides.add_slide(deck.slide_layouts[[1, 1, 5][kind]])
    slide.shapes.title.text = f"Route {number}"
    slide.notes_slide.notes_text_frame.text = f"Say why route {number} matters."
    if kind == 2:
        table = slide.shapes.add_table(5, 3, Inches(0.5), Inches(1.8), Inches(9), Inches(3)).table
        for index, cell in enumerate(table.iter_cells()):
            cell.text = f"Stop {number * index}"
        return
    body = slide.placeholders[1]
    body.text = f"Count riders at stop {number}\nMerge two stops\nKeep the shelter\nCount again"
    body.text_frame.paragraphs[2].level = 1
    if kind == 1:
        body.left, body.top, body.width, body.height = Inches(0.5), Inches(1.8), Inches(4.4), Inches(4.8)
        slide.shapes.add_picture(photo(number), Inches(5.1), Inches(1.8), Inches(4.4))


deck = Presentation()
for number in range(int(sys.argv[1])):
    add_slide(deck, number)
deck.save(sys.argv[2])
