"""Seeded arguments for the functions: versions, tags, ranges, the names of choices, and damage to them."""

MODES = """registry_epic_story hierarchical global_patch task_touch global_sequence direct direct_build compact
compact_wrap build_preserving independent hybrid""".split()
SCHEMES = "version semver dynaver rapid kanban".split()
ECOSYSTEMS = "pep440 debian rpm pacman apk maven gem nuget cargo PyPI Debian:12".split()
CHOICES = [
    SCHEMES + ["version_build", "SemVer"],
    ECOSYSTEMS,
    "major minor patch premajor preminor prepatch prerelease release update".split(),
    "disruptive breaking compatible pre post rc epic story task build".split(),
    MODES[5:10],
    ["none", "full", "valid", "true", 0, 1],
]
TAILS = ["", "", "", "-rc.1", "-rc10", "-alpha.beta", "-0", "_1", "-a_b", "rc1", "p1", ".Final", "a", "+7", "+b.02", "~1", ".x"]
ECOSYSTEM_TAILS = ".post1 .dev2 b3 -1 -r2 _p1 _rc ^git -2.el9 +dfsg ~~ -SNAPSHOT -M1 .sp -jre .pre -ga".split()
LABELS = ["", "", "", "", "v", "=v", " ", "pkg@", "curl-", "sdk/v", "caf\u00e9-"]


def number(random):
    return random.choice(["0", "0", "1", "1", "2", "9", "10", "01", "101", "9" * 30])


def internal(random):
    return "{}.{}.{}.{}+{}".format(*(random.randrange(limit) for limit in (2, 4, 4, 4, 10)))


def version(random):
    numbers = random.choice("......._").join(number(random) for _ in range(random.choice([1, 2, 3, 3, 3, 4, 5])))
    return numbers + random.choice(TAILS) + random.choice(TAILS[:3] + TAILS[-5:])


def ecosystem_version(random):
    numbers = ".".join(number(random) for _ in range(random.randint(1, 4)))
    return random.choice(["", "", "", "1:", "2!"]) + numbers + "".join(random.choices(ECOSYSTEM_TAILS, k=random.randrange(3)))


def version_range(random):
    if random.randrange(3) == 0:
        forms = ["[{},{})", "(,{}],[{},)", ">={},!={}", "~={},<{}", "~> {}, < {}", "vers:deb/>={}|<{}"]
        return random.choice(forms).format(ecosystem_version(random), ecosystem_version(random))
    comparators = (random.choice(["", "^", "~", ">=", "<", "!=", "<=", ">", "~>"]) + version(random) for _ in range(random.randint(1, 3)))
    return random.choice([" ", ", ", " || ", " - "]).join(comparators)


def text(random):
    shape = random.randrange(13)
    if shape == 12 and random.randrange(4) == 0:
        return random.choice(SCHEMES + ECOSYSTEMS + ["Packagist", "hex"])
    if shape >= 10:
        return ecosystem_version(random)
    if shape < 2:
        return internal(random)
    if shape == 2:
        return "v{}.{}.{}+rc.{}.e1.s2.t3.b4".format(*(random.randrange(3) for _ in range(4)))
    if shape == 3:
        return "{}.{}.{}".format(*(random.randrange(300) for _ in range(3))) + random.choice(["", "+2", "-build.4", "-rc.1"])
    whole = random.choice(LABELS) + version(random)
    at = random.randrange(len(whole) + 1)
    return whole if shape < 8 else whole[:at] + random.choice(".-+_ 0aZ\0\u00e9") + whole[at + random.randrange(2):]


def argument(random, position):
    shape = random.randrange(3 + len(CHOICES)) if position > 0 else 0
    if shape < 2:
        return text(random)
    return version_range(random) if shape == 2 else random.choice(CHOICES[shape - 3])
