"""Seeded versions and ranges for each ecosystem, from so few pieces that most pairs nearly tie."""

import functools
import random
import re

rng = random.Random(1)
HUGE = "123456789012345678901234567890"
# The long ones are at the sizes where a tool changes to another type of number.
NUMBERS = "0|0|0|1|1|1|2|9|10|00|01|" * 4 + "|".join([HUGE, HUGE, "2147483648", "0000000001", "0" * 10, "0" * 19])
QUALIFIERS = "alpha|Beta|RC|cr|SNAPSHOT|ga|Final|release|sp|jre|x_y|milestone"


def below(limit):
    """Several times as fast as `randrange`."""
    return int(rng.random() * limit)


@functools.cache
def split(words):
    return words.split("|")


def pick(words):
    """One of the words with `|` between them. A word may be empty."""
    choices = split(words)
    return choices[int(rng.random() * len(choices))]


def one_of(*pieces):
    return pieces[below(len(pieces))]()


def some(piece, most):
    return "".join([piece() for _ in range(below(most + 1))])


def sometimes(text, chance=0.3):
    return text if rng.random() < chance else ""


def number():
    return pick(NUMBERS)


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


def debian():
    epoch = pick("0:|1:|01:|2:" if rng.random() < 0.95 else "+1:|+0:|-0:|-1:|2147483647:|2147483648:")
    return sometimes(epoch) + run_of(".|.|+|~|~|-|-|a|b|Z|rc|dfsg") + sometimes("-" + run_of("+|~|.|a|ubuntu"))


def modest():
    """For the tools whose numbers have a limit, which few cases should pass."""
    return pick("0|0|0|1|1|1|2|9|10|00|01") if rng.random() < 0.995 else HUGE


def modest_numbers(most=3, joints="."):
    return modest() + some(lambda: pick(joints) + modest(), most)


def composer():
    if rng.random() < 0.03:
        return pick("dev-|DEV-|") + pick("master|trunk|main|a/b|1.0")
    date = pick("2023|202301|20230131|2023-01-31|2023.01") + some(lambda: pick("|.|-|:") + pick("0|01|1|10|100"), 3)
    stability = pick("-|-|.|_|") + pick("a|alpha|b|Beta|RC|rc|p|pl|patch|stable|Stable") + some(lambda: pick("|.|-") + modest(), 2)
    return (
        pick("||||v|V") + (date if rng.random() < 0.1 else modest_numbers())
        + (pick(".x-dev|.*.xdev") if rng.random() < 0.05 else sometimes(stability, 0.6) + sometimes(pick("-dev|.DEV|dev"), 0.2))
        + sometimes(pick("+1|+a-b|@beta|@dev| as 1.0"), 0.1)
    )


def pub():
    def fields():
        return ".".join(pick("0|1|01|2|10|a|b|A|1a|-" if rng.random() < 0.99 else f"0x1|-1|{HUGE}") for _ in range(1 + below(3)))
    return ".".join(modest() for _ in range(3)) + sometimes("-" + fields(), 0.6) + sometimes("+" + fields(), 0.5)


def conda():
    def components():
        return pick("0|1|1|a") + some(lambda: pick(".|.|.0|.0|.1|_|a|rc|RC|dev|post|.post|.dev|*|z") + sometimes(number()), 5)
    text = sometimes(pick("0!|1!"), 0.1) + components() + sometimes("_", 0.1) + sometimes("+" + components())
    return text.replace("_", "-") if rng.random() < 0.1 else text


def perl():
    decimal = pick("0|1|1|01|10|") + "." + some(lambda: pick("0|0|00|1|2|001|100"), 4)
    dotted = pick("v|v|") + pick("0|1|1") + some(lambda: "." + pick("0|0|1|2|10|100|200|001|1000"), 4) + sometimes(HUGE, 0.005)
    return (decimal if rng.random() < 0.5 else dotted) + sometimes("_" + pick("0|1|01|00"), 0.2)


VERSIONS = {
    "pep440": pep440,
    "debian": debian,
    "rpm": lambda: sometimes(pick("0:|1:|01:|:|a")) + run_of(".|.|_|+|~|^|-|-|a|b|Z|rc|el|:|é"),
    "pacman": lambda: sometimes(pick("0:|1:|01:|:|a")) + run_of(".|.|.|_|+|-|a|b|Z|rc|rc|:"),
    "maven": lambda: sometimes(pick("-|.|a|rc"), 0.05) + run_of(".|.|.|-|-|-|a|b|m|" + QUALIFIERS),
    "gem": lambda: run_of(".|.|.|.0|.a|.b|-|a|B|.pre|.rc"),
    "cargo": semver,
    "composer": composer,
    "pub": pub,
    "cran": lambda: modest() + pick(".|-") + modest_numbers(5, ".|-"),
    "hackage": lambda: re.sub(r"\b0\B", "", modest_numbers(7)),
    "conda": conda,
    "perl": perl,
}


def changed(text, other):
    """`text` with a little of it dropped, and perhaps a little of `other` in its place."""
    at, start = below(len(text) + 1), below(len(other) + 1)
    if rng.random() < 0.3:
        return text[:at] + other[start:]
    return text[:at] + other[start:start + below(4)] + text[at + below(3):]


def pair(scheme):
    a = VERSIONS[scheme]()
    return a, changed(a, VERSIONS[scheme]())


def nearly_valid(scheme):
    text = changed(VERSIONS[scheme](), " .-_+~:!vx1")
    return re.sub("1", HUGE, text, count=1) if rng.random() < 0.01 else text


def small_numbers(least=1):
    return ".".join([pick("0|1|1|2") for _ in range(least + below(4 - least))])


def small_epoch():
    return pick("1!|1!|0!") if rng.random() < 0.08 else ""


def small_pep440(least=1):
    return small_epoch() + small_numbers(least) + pick("||||a0|a1|rc1") + pick("||||.post0|.post1") + pick("||||.dev0|.dev1")


def any_pep440(least, odd_chance):
    if rng.random() >= odd_chance:
        return small_pep440(least)
    return pick("||v") + small_epoch() + pick("||0") + small_numbers(least) + pick("|.c1|c1|.RC1|-rc.1|.pre1|.alpha|-1|.r1|.POST1|_dev")


def specifier():
    return one_of(
        lambda: pick("<|<=|>|>=|==|!=|>= ") + any_pep440(1, 0.1),
        lambda: pick("<|>|<|>|>=|>=|<=|!=") + small_pep440() + sometimes(pick("+a|.*|-1|c"), 0.03),
        lambda: pick("==|!=|===|===v") + small_pep440() + pick("|||+a|+1") + sometimes("_x", 0.01),
        lambda: pick("==|!=|!=|!=") + sometimes("v", 0.05) + small_epoch() + small_numbers() + ".*",
        lambda: "~=" + any_pep440(2, 0.2) if rng.random() < 0.97 else pick("~=1|1.0|=1|^1|"),
    )


def small_gem():
    return small_numbers() + pick("||||.a|.a.0|.b1|-1|.0.a")


def small_maven():
    return small_numbers() + pick("||||-rc1|-SNAPSHOT|.Final|-sp1|-1|-jre" if rng.random() < 0.97 else ".sp.1|.rc.1|.0000000000.1")


def maven_range():
    def interval(low, high):
        return pick("[|(") + low + pick(",|, ") + high + pick("]|)")

    def any_interval():
        bounds = [sometimes(small_maven(), 0.8), sometimes(small_maven(), 0.9)]
        return interval(*(sorted(bounds) if rng.random() < 0.5 else bounds))

    def in_order():
        first = interval(sometimes("0." + small_maven(), 0.7), "1.0." + small_maven())
        return first + "," + interval("1.2." + small_maven(), pick("|2|2.1"))
    return one_of(
        small_maven,
        lambda: pick("[|[|[|(") + small_maven() + pick("]|]|]|)|"),
        any_interval,
        lambda: interval(small_maven(), ""),
        lambda: in_order() if rng.random() < 0.8 else any_interval() + "," + any_interval(),
    )


def cargo_comparator():
    operand = one_of(semver, semver, small_numbers, lambda: pick("0|1|2|1.1|0.1") + pick(".*|.x"))
    return pick("|||=|<|<=|>|>=|>=|~|^|>= ") + (operand if rng.random() < 0.95 else pick("1.*.*|*|01|1.*.1|1.0-a|v1|1.0.0.*"))


def cargo_requirement():
    return joined(cargo_comparator) if rng.random() < 0.999 else ",".join([cargo_comparator()] * (32 + below(2)))


def joined(clause):
    return clause() + some(lambda: pick(",|, ") + clause(), 1) + ("," + clause() if rng.random() < 0.1 else "")


def pep440_match():
    version = small_pep440() + pick("||||+a|+1")
    if rng.random() < 0.005:
        return version, f"==={version},==={changed(version, '.0')}"
    return version, joined(specifier)


def small_composer():
    if rng.random() < 0.05:
        return pick("dev-main|dev-a|master")
    return pick("|||v") + small_numbers() + pick("||||||.1|-dev|-beta|-b1|beta1|-RC1|-p1|-stable|.x-dev|+a|-alpha-dev")


def composer_range():
    def constraint():
        return one_of(
            lambda: pick("|=|==|!=|<>|<|<|<=|>|>=|>=|>= ") + small_composer() + sometimes(pick("@dev|@beta|@RC|@stable| as 2.0|#1f"), 0.1),
            lambda: pick("~|^|~|^|~|^|~>") + small_composer() + sometimes("@beta", 0.05),
            lambda: pick(">|>=|<|!=") + small_numbers(),
            lambda: small_numbers() + pick(".*|.x|.*.*") if rng.random() < 0.8 else pick("*|*.*|v*|@dev|*@beta|a-dev|>=1.*"),
            lambda: small_composer() + " - " + small_composer(),
        )
    return constraint() + some(lambda: rng.choice([",", ", ", " ", " || ", "|"]) + constraint(), 2)


def small_semver(tails="||||-0|-a|-a.1|-b|+1|-a+1"):
    return ".".join(pick("0|1|1|2") for _ in range(3)) + pick(tails)


def pub_range():
    if rng.random() < 0.2:
        return pick("^|^|^|^ ") + small_semver() + sometimes(" <2.0.0", 0.05) if rng.random() < 0.99 else "any"
    return pick(" | | |").join(pick("|<|<|<=|>|>=|>= ") + small_semver() + sometimes(pick(",|.0|+"), 0.02) for _ in range(1 + below(3)))


def nested(term, both, either, depth=2):
    def part():
        return "(" + nested(term, both, either, depth - 1) + ")" if depth and rng.random() < 0.15 else term()
    return part() + some(lambda: rng.choice([both, both, either]) + part(), 2)


def cabal_term():
    if rng.random() < 0.1:
        return pick("==|^>=|== |>=") + "{" + joined(small_numbers) + "}" if rng.random() < 0.8 else pick("-any|-none|1|>1.*|==01")
    return pick("==|<|<=|>|>=|>= |^>=|^>= ") + small_numbers() if rng.random() < 0.85 else "==" + small_numbers() + ".*"


def small_conda():
    return small_epoch() + small_numbers() + pick("|||||a|a1|ab|rc1|.dev0|dev|.post1|post|_|.0") + sometimes(pick("+a|+1|+1.0"), 0.1)


def conda_term():
    if rng.random() < 0.02:
        return pick("*|~=1|~=1.1.*|=>1|>")
    if rng.random() < 0.6:
        return pick("|==|!=|<|<=|>|>=|=|~=1.") + small_conda()
    return pick("|||=|!=|>=|==") + small_conda() + pick(".*|.*|*")


def small_perl():
    return pick("0|1|1|2") + pick("|.0|.1|.10|.001|.001001|.2|.1_1") if rng.random() < 0.6 else "v" + small_numbers() + pick("|.100")


def hex_range():
    def clause():
        short = small_numbers(2) + pick("|||-a")
        operand = small_semver() if rng.random() < 0.97 else pick("1|1.0|1.0.x|01.0.0")
        return pick("~>|~> ") + short if rng.random() < 0.3 else pick("|==|== |!= |< |<=|> |>= |>=|~> ") + operand
    return clause() + some(lambda: pick(" and | or ") + clause(), 2)


def terraform_clause():
    operand = small_semver() if rng.random() < 0.5 else small_numbers() + sometimes(pick("-a|.*|.0.0.0"), 0.05)
    return pick("|=|= |!=|<|<=|>|>=|>= |~>|~> |~> ") + operand


def helm_range():
    def operand():
        partial = pick("0|1|2|0|1|2|*|x") + some(lambda: "." + pick("0|0|1|2|x|*"), 2) + pick("|||-0|-a")
        return pick("|||v") + (small_semver() if rng.random() < 0.4 else partial)

    def constraint():
        if rng.random() < 0.1:
            return operand() + " - " + operand()
        return pick("|=|!=|<|<=|=<|>|>=|>= |=>|~|~>|^|^") + operand()
    return constraint() + some(lambda: rng.choice([",", ", ", " ", " || "]) + constraint(), 2)


# A version that is valid, and a range that usually is.
MATCHES = {
    "pep440": pep440_match,
    "gem": lambda: (small_gem(), joined(lambda: pick("|=|!=|<|<=|>|>= |~>|~> |~>") + small_gem() + sometimes(pick(".|+1| 1"), 0.02))),
    "maven": lambda: (small_maven(), maven_range()),
    "cargo": lambda: (semver(), cargo_requirement()),
    "composer": lambda: (small_composer(), composer_range()),
    "pub": lambda: (small_semver(), pub_range()),
    "cran": lambda: (small_numbers(2), joined(lambda: pick("<|<=|>|>=|==|!=") + " " + small_numbers() + pick(".0|-1|.1|.0|-0|.01|.2|"))),
    "hackage": lambda: (small_numbers(), nested(cabal_term, pick("&&| && "), " || ")),
    "conda": lambda: (small_conda(), nested(conda_term, ",", "|")),
    "perl": lambda: (small_perl(), joined(lambda: pick("|== |!= |<|<= |> |>= |>=") + small_perl() + sometimes("x", 0.02))),
    "hex": lambda: (small_semver(), hex_range()),
    "terraform": lambda: (small_semver(), joined(terraform_clause)),
    "helm": lambda: (pick("|||v") + (small_semver() if rng.random() < 0.9 else small_numbers()), helm_range()),
}
