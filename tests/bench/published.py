"""The figures of the three papers that doc/results.md sets beside ours. The page gives the credits."""

from __future__ import annotations

from typing import NamedTuple


class Collection(NamedTuple):
    """One collector's half of a row of the published paper's Table 1(b)."""

    reclaimed: float
    touched: float
    collections: int
    peak: int
    collection_seconds: float
    seconds: float


class Analysis(NamedTuple):
    """A column of its Table 1(a)."""

    nonterminals: int
    rules: int
    states: int
    transitions: int
    seconds: float


class Benchmark(NamedTuple):
    rgc: Collection
    lgc: Collection
    analysis: Analysis


BENCHMARKS = {
    "fibheap": Benchmark(
        Collection(3466.2, 33576.6, 1333, 37043, 1.46, 13.82),
        Collection(4164.5, 50957.9, 1108, 37043, 20.00, 33.23),
        Analysis(621, 1176, 1761, 2829, 37.28),
    ),
    "sudoku": Benchmark(
        Collection(931.3, 3134.6, 179, 4066, 0.01, 0.11),
        Collection(2328.7, 2950.2, 72, 2960, 0.04, 0.16),
        Analysis(1422, 2009, 4283, 7690, 655.41),
    ),
    "nperm": Benchmark(
        Collection(4684.4, 22743.2, 710, 27428, 0.24, 1.80),
        Collection(14212.5, 23127.1, 235, 25343, 1.24, 3.39),
        Analysis(662, 866, 1546, 2522, 0.94),
    ),
    "paraffins": Benchmark(
        Collection(661.7, 4522.6, 16, 5185, 0.00, 0.01),
        Collection(2920.5, 2933.0, 4, 3733, 0.00, 0.02),
        Analysis(1174, 1773, 3346, 6086, 13.22),
    ),
    "lcss": Benchmark(
        Collection(8064.7, 14177.9, 30, 22243, 0.01, 0.13),
        Collection(18268.7, 4604.4, 14, 16296, 0.02, 0.18),
        Analysis(642, 1206, 1666, 2726, 8.66),
    ),
    "huffman": Benchmark(
        Collection(10533.8, 89536.1, 356, 100070, 0.64, 2.70),
        Collection(100010.0, 88.6, 38, 72, 0.01, 2.55),
        Analysis(499, 818, 1414, 2528, 4.00),
    ),
    "knightstour": Benchmark(
        Collection(179155.0, 498645.0, 529, 677800, 6.24, 55.29),
        Collection(312454.0, 534562.0, 304, 642303, 64.43, 134.35),
        Analysis(660, 883, 1519, 2420, 10.97),
    ),
    "nqueens": Benchmark(
        Collection(2607.4, 7493.4, 3345, 10101, 0.36, 4.68),
        Collection(9529.1, 829.0, 916, 1082, 0.18, 5.87),
        Analysis(404, 643, 889, 1170, 0.36),
    ),
    "deriv": Benchmark(
        Collection(854.6, 10269.3, 31, 11124, 0.00, 0.05),
        Collection(10755.3, 420.3, 3, 589, 0.00, 0.05),
        Analysis(328, 468, 809, 1435, 0.61),
    ),
    "treejoin": Benchmark(
        Collection(50284.2, 1566250.0, 116, 1616533, 3.84, 6.66),
        Collection(936525.0, 700756.0, 5, 887005, 1.90, 5.50),
        Analysis(615, 1328, 1803, 2797, 903.14),
    ),
    "lambda": Benchmark(
        Collection(7271.7, 13194.2, 775, 20466, 0.17, 2.77),
        Collection(8448.4, 29156.3, 667, 18169, 4.70, 8.32),
        Analysis(669, 1088, 1703, 2580, 11.01),
    ),
    "gc_bench": Benchmark(
        Collection(14932.7, 189880.0, 48, 204813, 0.11, 1.45),
        Collection(204774.0, 33.2, 4, 72, 0.00, 1.22),
        Analysis(390, 450, 571, 788, 0.10),
    ),
}

# The draft's Table 2(b): dragged cells under its RGC, and under its LGC, which is our `mixed`.
DRAGGED = {
    "fibheap": (1442001, 1424078),
    "sudoku": (24349, 22451),
    "nperm": (172987, 92033),
    "lcss": (32100, 31472),
    "knightstour": (1148037, 1083066),
    "nqueens": (230378, 166310),
    "treejoin": (1851014, 1643767),
    "lambda": (654155, 520799),
    "gc_bench": (204874, 31),
}

# The blackholing article's section 8: the input, and the minimum heap in words without and with.
BLACKHOLING = {
    "last": (1000, 5211, 223),
    "reverse": (2000, 28252, 22245),
    "tree_sort": (200, 6481, 4475),
    "insert_sort": (200, 6063, 4457),
    "nth_prime": (100, 3689, 2903),
    "queens": (8, 996, 837),
    "digits_of_e": (100, 8555, 7689),
}
