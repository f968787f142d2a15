"""Redraws the README's picture from the real pages of Exhibit D1."""

import io
from pathlib import Path

import pdfplumber
from PIL import Image

import radhaz

ROOT = Path(__file__).resolve().parents[1]
GAP = 8

station = radhaz.load_station(ROOT / "stations/e110149/d1.yaml")
with pdfplumber.open(io.BytesIO(radhaz.render_pdf(radhaz.analyze(station)))) as pdf:
    pages = [page.to_image(resolution=100, antialias=True).original for page in pdf.pages]
width, height = (side + GAP for side in pages[0].size)
picture = Image.new("L", (width * len(pages) + GAP, height + GAP), "#bbb")
for number, page in enumerate(pages):
    picture.paste(page, (number * width + GAP, GAP))
picture.quantize(16).save(ROOT / "docs/exhibit-d1.png", optimize=True)
