"""`assembly.pdf`: a step for each group of parts, in the order of building, and then the upkeep."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from windwright.export.drawing.book import Book
from windwright.export.drawing.figure import BODY, GREY, LEADING, SMALL, TITLE, Figure
from windwright.export.drawing.notation import with_balloons
from windwright.export.drawing.pictures import alike, exploded, in_a_row, oblique, one_blade
from windwright.export.drawing.scene import Copy, beside, bounds_of, touching
from windwright.export.drawing.views import Picture
from windwright.export.kit import Kit
from windwright.export.papers.parts_list import parts_list
from windwright.export.shop.upkeep import checklist
from windwright.parts.part import Group, Machine, Part

_APART, _TOGETHER = (150.0, 100.0), (110.0, 48.0)
_BALLOONS, _NARROW = 30.0, 55.0  # The width that they take, and the least for a second picture.


def write_assembly(kit: Kit, folder: Path) -> None:
    book, groups = kit.book("Assembly"), kit.machine.groups
    contents = [["Step", "What", "Page"]]
    book.new_page()
    for n, group in enumerate(groups, 1):
        book.new_page()
        contents.append([str(n), group.title, str(len(book.pages))])
        _stage(kit, n, group, book)
        balancing = [m for m, step in enumerate(group.steps, 1) if re.search(r"\bBalance\b", step)]
        contents += [[f"{n}.{m}", "Balancing", contents[-1][2]] for m in balancing]
    book.new_page()
    contents.append(["", "Maintenance", str(len(book.pages))])
    _upkeep(kit, book)
    book.pages[0] = _cover(kit, contents).pages[0]
    book.save(folder / "assembly.pdf")


def _cover(kit: Kit, contents: list[list[str]]) -> Book:
    book = kit.book("Assembly")
    book.heading("Building it, step by step", TITLE)
    book.write(f"{kit.units.prose(kit.design.account.rotor)}.")
    book.write(
        "Buy and cut the stock by cutting.pdf. Make each step's parts by drawings.pdf and templates.pdf. A part has "
        "the same number in all of them. Read a step to its end before you begin it."
    )
    book.write("Tie the rotor whenever anyone is near it. Lift only in calm weather, with no one beneath the load.")
    book.table(contents, BODY)
    picture = with_balloons(list(kit.pictures.values())[:2][-1].figure, {}, book.width)
    if picture.height + 8 < book.left:
        book.add(picture, 8)
    return book


def _stage(kit: Kit, number: int, group: Group, book: Book) -> None:
    units = kit.units
    book.heading(f"Step {number}: {group.title}", TITLE)
    if kit.placed[number - 1]:
        book.add(_pictures(kit, number - 1, book.width), 1)
    elif number == len(kit.placed):
        book.add(with_balloons(next(iter(kit.pictures.values())).figure, {}, book.width))
    if group.parts:
        rows = parts_list(kit, group.parts)
        notes = [units.prose(_note(part)) for part in group.parts]
        book.table([[*row, note] for row, note in zip(rows, ["Note" * any(notes), *notes], strict=True)])
    for n, step in enumerate(group.steps, 1):
        figure = Figure(book.width)
        figure.text(0, -LEADING * BODY / 2, f"{number}.{n}", bold=True)
        figure.height = -figure.paragraph(12, 0, book.width - 12, units.prose(step))
        book.add(figure, 4 if n == 1 else 2)
    for table in group.tables:
        cells = units.rows(table.rows)
        book.heading(table.title, keep=40, listed=False)
        book.write(units.prose(table.legend).replace("`", "'"), SMALL)
        book.table([list(map(units.heading, cells[0])), *([f"{value:g}" for value in row.values()] for row in cells)])


def _note(part: Part) -> str:
    """A made part's notes are on its drawing."""
    return f"{f'Tighten {part.tightening}. ' * bool(part.tightening)}{part.notes * (part.process == 'buy')}".strip()


def _pictures(kit: Kit, index: int, width: float) -> Figure:
    """Drawn apart, and then fitted to what is already there."""

    def captioned(picture: Picture, shortened: bool, wide: float, words: str, balloons: bool) -> Figure:
        spots = {kit.machine.numbers[name]: at for name, at in picture.spots.items() if balloons}
        figure = with_balloons(picture.figure, spots, wide)
        figure.height += 1
        figure.write(words + " Long parts are shortened." * shortened, SMALL, colour=GREY)
        return figure

    # Concrete would hide what is cast in it.
    copies = [copy for copy in kit.placed[index] if copy.part.process != "cast"] or kit.placed[index]
    sets = [exploded(each) for each in _samples(copies, kit.machine)]
    few = in_a_row(sets)
    apart, shortened = oblique(few, _APART)
    beside_it = apart.figure.width + _BALLOONS + _NARROW < width
    wide = max(apart.figure.width + _BALLOONS, width / 2) if beside_it else width
    whole, words = Figure(width), "Drawn apart." + " Of sets that are alike, one is shown." * (len(few) < len(copies))
    whole.append(captioned(apart, shortened, wide, words, True))

    earlier = [copy for group in kit.placed[:index] for copy in group if copy.part.role != "fastener"]
    hosts = [replace(copy, pale=True) for copy in beside(copies, earlier)]
    room = (width - wide - 4, 0.8 * _APART[1]) if beside_it else _TOGETHER
    words = "Put together." + " Pale parts are from earlier steps." * bool(hosts)
    figure = captioned(*oblique([*kit.placed[index], *hosts], room), room[0] if beside_it else width, words, False)
    whole.put(figure, *((wide + 4, min(figure.height - whole.height, 0)) if beside_it else (0, -whole.height - 1)))
    return whole


def _samples(copies: list[Copy], machine: Machine) -> list[list[Copy]]:
    """One blade of several, or one of each set of parts, if that can be drawn much larger than all of them."""
    if any(copy.part.role == "blade" for copy in copies) and len(one := one_blade(copies, machine)) < len(copies):
        return [one]
    sets = [each for each, _ in alike(copies, touching(copies, copies))]
    return sets if sum(map(_size, sets)) < 0.75 * _size(copies) else [copies]


def _size(copies: list[Copy]) -> float:
    return float(np.linalg.norm(np.ptp(bounds_of(copies), axis=0)))


def _upkeep(kit: Kit, book: Book) -> None:
    book.heading("Maintenance", TITLE)
    book.write("Stop the rotor and tie it first. Copy this page, and date each round.")
    rows = [["", "When", "Parts", "Job"]]
    for job in checklist(kit.machine.parts):
        names = [f"{kit.machine.numbers[part.id]}\u00a0{part.name}" for part in job.parts]
        names[6:] = [str(kit.machine.numbers[part.id]) for part in job.parts[6:]]
        rows.append(["☐", job.when, ", ".join(names) or "All", job.what])
    book.table(rows, BODY * 0.9)
    if bolts := [part for part in kit.machine.parts if part.tightening]:
        book.heading("Bolts", listed=False)
        ends = ["Tighten", *(kit.units.prose(part.tightening) for part in bolts)]
        rows = [[*row, end] for row, end in zip(parts_list(kit, bolts), ends, strict=True)]
        book.table([["☐" * bool(n), *row] for n, row in enumerate(rows)])
