"""Seeded versions and ranges for each ecosystem, from so few pieces that most pairs nearly tie."""

import random

rng = random.Random(1)
NUMBERS = "0 0 0 1 1 1 2 9 10 00 01 123456789012345678901234567890".split()
QUALIFIERS = "alpha|Beta|RC|cr|SNAPSHOT|ga|Final|release|sp|jre|x_y|milestone"


def pick(words):
    """One of the words with `|` between them. A word may be empty."""
    return rng.choice(words.split("|"))


def some(piece, most):
    return "".join(piece() for _ in range(rng.randint(0, most)))


def sometimes(text, chance=0.3):
    return text if rng.random() < chance else ""


def number():
    return rng.choice(NUMBERS)


def numbers():
    return number() + some(lambda: "." + number(), 3)


def run_of(words):
    return numbers() + some(lambda: pick(words) if rng.random() < 0.65 else number(), 5)


def pep440():
    def suffix(words):
        return sometimes(pick("|.|-|_") + pick(words) + pick("||.|-") + sometimes(number(), 0.8))
    local = "+" + pick("a|A|b|0|1|01|10|a1|0a") + some(lambda: pick(".|-|_") + pick("a|0|1|B"), 2)
    return (
        pick("||||||v| ") + sometimes(pick("0!|1!"), 0.1) + numbers() + suffix("a|b|c|rc|alpha|Beta|pre|preview|RC")
        + (suffix("post|r|rev|POST") or sometimes("-1", 0.1)) + suffix("dev|DEV") + sometimes(local, 0.2)
    )


def semver():
    def fields(words):
        return pick(words) + sometimes("." + pick(words))
    return ".".join(pick("0|0|1|1|2|10") for _ in range(3)) + sometimes("-" + fields("0|1|10|a|b|A|rc1|-"), 0.5) + sometimes("+01", 0.1)


VERSIONS = {
    "pep440": pep440,
    "debian": lambda: sometimes(pick("0:|1:|01:|2:")) + run_of(".|.|+|~|~|-|-|a|b|Z|rc|dfsg") + sometimes("-" + run_of("+|~|.|a|ubuntu")),
    "rpm": lambda: sometimes(pick("0:|1:|01:|:|a")) + run_of(".|.|_|+|~|^|-|-|a|b|Z|rc|el|:|é"),
    "pacman": lambda: sometimes(pick("0:|1:|01:|:|a")) + run_of(".|.|.|_|+|-|a|b|Z|rc|rc|:"),
    "maven": lambda: sometimes(pick("-|.|a|rc"), 0.05) + run_of(".|.|.|-|-|-|a|b|m|" + QUALIFIERS),
    "gem": lambda: run_of(".|.|.|.0|.a|.b|-|a|B|.pre|.rc"),
    "cargo": semver,
}


def changed(text, other):
    """`text` with a little of it dropped, and perhaps a little of `other` in its place."""
    at, start = rng.randint(0, len(text)), rng.randint(0, len(other))
    if rng.random() < 0.3:
        return text[:at] + other[start:]
    return text[:at] + other[start:start + rng.randint(0, 3)] + text[at + rng.randint(0, 2):]


def pair(scheme):
    a = VERSIONS[scheme]()
    return a, changed(a, VERSIONS[scheme]())


def small_numbers(least=1):
    return ".".join(pick("0|1|1|2") for _ in range(rng.randint(least, 3)))


def small_pep440(least=1):
    return small_numbers(least) + pick("||||a0|a1|rc1") + pick("||||.post0|.post1") + pick("||||.dev0|.dev1")


def specifier():
    """Packaging 23.0 misreads a prefix after an epoch, and after `~=` any but the normal form."""
    return rng.choice([
        pick("<|<=|>|>=|==|!=|>= ") + sometimes("1!", 0.05) + small_pep440(),
        pick("<|>|<|>|>=|>=|<=|!=") + small_pep440() + sometimes(pick("+a|.*|-1|c"), 0.03),
        pick("==|!=|===|===v") + small_pep440() + pick("|||+a|+1"),
        pick("==|!=|!=|!=") + small_numbers() + ".*",
        "~=" + small_pep440(2) if rng.random() < 0.97 else pick("~=1|1.0|=1|^1|"),
    ])


def small_gem():
    return small_numbers() + pick("||||.a|.a.0|.b1|-1|.0.a")


def small_maven():
    return small_numbers() + pick("||||-rc1|-SNAPSHOT|.Final|-sp1|-1|-jre")


def maven_range():
    """Maven wants intervals in order, so the first lies below 1.1 and the second above."""
    def interval(low, high):
        return pick("[|(") + low + pick(",|, ") + high + pick("]|)")
    return rng.choice([
        small_maven(),
        pick("[|[|[|(") + small_maven() + pick("]|]|]|)|"),
        interval(sometimes(small_maven(), 0.8), small_maven()),
        interval(small_maven(), ""),
        interval(sometimes("0." + small_maven(), 0.7), "1.0." + small_maven()) + "," + interval("1.2." + small_maven(), pick("|2|2.1")),
    ])


def cargo_comparator():
    operand = rng.choice([semver(), semver(), small_numbers(), pick("0|1|2|1.1|0.1") + pick(".*|.x")])
    return pick("|||=|<|<=|>|>=|>=|~|^|>= ") + (operand if rng.random() < 0.95 else pick("1.*.*|*|01|1.*.1|1.0-a|v1|1.0.0.*"))


def joined(clause):
    return clause() + some(lambda: pick(",|, ") + clause(), 1) + sometimes("," + clause(), 0.1)


# A version that is valid, and a range that usually is.
MATCHES = {
    "pep440": lambda: (sometimes("1!", 0.03) + small_pep440() + pick("||||+a|+1"), joined(specifier)),
    "gem": lambda: (small_gem(), joined(lambda: pick("|=|!=|<|<=|>|>= |~>|~> |~>") + small_gem() + sometimes(pick(".|+1| 1"), 0.02))),
    "maven": lambda: (small_maven(), maven_range()),
    "cargo": lambda: (semver(), joined(cargo_comparator)),
}
