"""Prints, as JSON, the faults of a PowerPoint file and the text of each slide as python-pptx reads it.

The faults are those that openxml-audit finds, and the known causes of PowerPoint's repair prompt that no schema shows.
"""

import json
import posixpath
import re
import sys
from collections import Counter
from collections.abc import Iterator
from zipfile import ZipFile

from lxml import etree
from openxml_audit import OpenXmlValidator
from pptx import Presentation
from pptx.slide import Slide

RELATIONSHIPS = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
# PowerPoint writes `a:rPr` in an equation's runs and controls, where the schema has only Word's `w:rPr`.
EQUATION_LOOK = re.compile(r"/oMath\[.*/(r|ctrlPr)\[\d+\]: (Unexpected element|Element) 'rPr'")


def package_faults(archive: ZipFile) -> Iterator[str]:
    """Every part has a content type, and every content type and relationship has its part."""
    names = set(archive.namelist())
    types = etree.fromstring(archive.read("[Content_Types].xml"))
    overridden = {entry.get("PartName")[1:] for entry in types.iter("{*}Override")}
    extensions = {entry.get("Extension") for entry in types.iter("{*}Default")}
    yield from (f"{name} has a content type, but is absent" for name in overridden - names)
    for name in names - overridden:
        if name.rpartition(".")[2] not in extensions:
            yield f"{name} has no content type"
    for name in (name for name in overridden & names if name.endswith(".xml")):
        folder, file = posixpath.split(name)
        listing = f"{folder}/_rels/{file}.rels"
        relations = list(etree.fromstring(archive.read(listing))) if listing in names else []
        for relation in relations:
            target = posixpath.normpath(posixpath.join(folder, relation.get("Target")))
            if relation.get("TargetMode") != "External" and target not in names:
                yield f"{name} leads to {target}, which is absent"
        known = {relation.get("Id") for relation in relations}
        for element in etree.fromstring(archive.read(name)).iter():
            for key, value in element.items():
                if key.startswith(RELATIONSHIPS) and value not in known:
                    yield f"{name} has no relationship {value}"


def slide_faults(slide: Slide) -> Iterator[str]:
    """Shape ids are unique, what names one finds it, and each placeholder has its like in the layout."""
    ids = Counter(slide.element.xpath("//p:cNvPr[not(ancestor::*[local-name()='Fallback'])]/@id"))
    yield from (f"shape id {shape} is used twice" for shape, count in ids.items() if count > 1)
    for shape in slide.element.xpath("//@spid | //a:stCxn/@id | //a:endCxn/@id"):
        if shape not in ids:
            yield f"there is no shape {shape}"
    offered = {(slot.get("type"), slot.get("idx")) for slot in slide.slide_layout.element.xpath("//p:ph")}
    for slot in slide.element.xpath("//p:ph"):
        if (slot.get("type"), slot.get("idx")) not in offered:
            yield f"the layout has no placeholder {slot.attrib}"


def text_of(slide: Slide) -> str:
    """A line for each paragraph, as a program without equations reads it."""
    usable = "[not(ancestor::*[local-name()='Choice'])]"
    lines = []
    for paragraph in slide.element.xpath(f"//a:p{usable}"):
        lines.append("".join(part.text or "\n" for part in paragraph.xpath(f"(.//a:t | .//a:br){usable}")))
    return "\n".join(lines)


def main(path: str) -> None:
    """Reports on one file."""
    slides = list(Presentation(path).slides)
    errors = OpenXmlValidator(max_errors=sys.maxsize).validate(path).errors
    faults = [str(error) for error in errors if not EQUATION_LOOK.search(str(error))]
    with ZipFile(path) as archive:
        faults += package_faults(archive)
    faults += [f"slide {number}: {fault}" for number, slide in enumerate(slides, 1) for fault in slide_faults(slide)]
    json.dump({"faults": faults, "slides": [text_of(slide) for slide in slides]}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
