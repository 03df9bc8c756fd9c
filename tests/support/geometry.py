"""The routes that Graphviz has given to arrows, from a page or from SVG, and how often they cross."""

import itertools
import json
import math
import re
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"
DIGITS = {digit: value for value, digit in
          enumerate("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")}
SAMPLES_PER_CURVE = 10
# Arrows that come to one point, or leave from one, may touch just before it. That is no crossing.
MEETING_POINTS = 12


def groups(items, size):
    return [items[i:i + size] for i in range(0, len(items), size)]


def decode_records(text):
    numbers, number, shift = [], 0, 0
    for digit in map(DIGITS.get, text):
        number, shift = number | digit % 32 << shift, shift + 5
        if digit < 32:
            numbers.append(-(number >> 1) if number & 1 else number >> 1)
            number, shift = 0, 0
    records, at = [[]], 0
    while at < len(numbers):
        records.append(numbers[at + 1:at + 1 + numbers[at]])
        at += 1 + numbers[at]
    return records


def source_routes_of_page(html):
    """For each frame, the Bézier points of each arrow of its source view. viz/page/data.js has the format."""
    data = json.loads(re.search(r'<script id="data" type="application/json">(.*?)</script>', html, re.S)[1])
    for part in data["parts"]:
        records = decode_records(part["records"])
        for frame in records[part["frames"]]:
            _, _, count, *rest = records[records[frame][-1]]
            corners = {records[node][0]: (x, y) for node, x, y in groups(rest[:3 * count], 3)}
            routes = []
            for arrow, route in groups(rest[3 * count:], 2):
                points = itertools.accumulate(groups(records[route], 2), lambda a, b: (a[0] + b[0], a[1] + b[1]),
                                              initial=corners[records[arrow][0]])
                routes.append(tuple(points)[1:-1])
            yield tuple(routes)


def with_class(svg, name):
    return [group for group in svg.iter(f"{SVG}g") if name in group.get("class", "").split()]


def points_of(text):
    return tuple((float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text))


def routes_of_svg(path):
    return tuple(points_of(edge.find(f"{SVG}path").get("d")) for edge in with_class(ElementTree.parse(path), "edge"))


def polyline(route):
    line = [route[0]]
    for start in range(0, len(route) - 1, 3):
        for t in (i / SAMPLES_PER_CURVE for i in range(1, SAMPLES_PER_CURVE + 1)):
            weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3)
            line.append(tuple(sum(w * p[axis] for w, p in zip(weights, route[start:start + 4])) for axis in (0, 1)))
    return line


def side(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])


def are_apart(one, other):
    return any(max(p[axis] for p in a) < min(p[axis] for p in b)
               for axis in (0, 1) for a, b in ((one, other), (other, one)))


def crossings(routes):
    count = 0
    for one, other in itertools.combinations(map(polyline, routes), 2):
        if are_apart(one, other):
            continue
        shared = [end for end in (one[0], one[-1]) if any(math.dist(end, each) < MEETING_POINTS
                                                          for each in (other[0], other[-1]))]
        for (a, b), (c, d) in itertools.product(itertools.pairwise(one), itertools.pairwise(other)):
            if side(a, b, c) != side(a, b, d) and side(c, d, a) != side(c, d, b):
                count += all(math.dist(b, end) > MEETING_POINTS for end in shared)
    return count
