#include "tests/support/random.h"

#include "core/base/hash.h"

static const char numbers[] =
    "0,0,0,1,1,1,2,2,3,9,10,11,99,100,00,01,007,12345678,18446744073709551615,"
    "99999999999999999999999999,100000000000000000000000000";
static const char words[] =
    "rc,rc1,rc9,rc10,alpha,RC,a,za,b2,p1,post,final,x,1a,a-b,-,0,1,2,10,01,";

size_t random_below(Random *random, size_t limit) {
    return (size_t)(hash_number(0, random->state++) % limit);
}

void random_choice(Random *random, Buffer *out, const char *choices) {
    size_t count = 1;
    for (const char *c = choices; *c; c++)
        count += *c == ',';
    Text rest = text_of(choices);
    Text choice = NO_TEXT;
    for (size_t left = random_below(random, count) + 1; left > 0; left--)
        text_split(&rest, ',', &choice);
    buffer_add(out, choice);
}

static void random_list(Random *random, Buffer *out, const char *choices, size_t count,
                        char separator) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            buffer_add_char(out, separator);
        random_choice(random, out, choices);
    }
}

void random_version(Random *random, Buffer *out) {
    size_t count = random_below(random, 2) ? 3 : 1 + random_below(random, 5);
    random_list(random, out, random_below(random, 3) ? "0,1,2,10" : numbers, count,
                random_below(random, 12) ? '.' : '_');
    for (size_t markers = random_below(random, 5) / 2; markers > 0; markers--) {
        random_choice(random, out, "-,-,-,-,_,_,~,.,");
        random_list(random, out, words, 1 + random_below(random, 2), '.');
    }
    if (random_below(random, 4) == 0) {
        buffer_add_char(out, '+');
        random_list(random, out, random_below(random, 2) ? numbers : words,
                    1 + random_below(random, 3) / 2, '.');
    }
}

void random_ecosystem_version(Random *random, Buffer *out, const char *name) {
    static const struct {
        const char *name;
        const char *starts;
        const char *pieces;
    } ecosystems[] = {
        {"pep440", ",,,v,1!, ", "a,b1,.RC-2,.post,-1,.post2,.dev,dev1,+a,+1,.A,.0"},
        {"debian", ",,,0:,1:, ", "~,~a,+,+b1,-1,-0,.,Z,a,0,:"},
        {"apk", "", "a,_alpha,_rc1,_p,_git2,~f0,-r0,-r10,.0,.01"},
        {"maven", ",,,,-,a", "-,.,0,1,a,m,-rc,.CR,-ga,.Final,-sp,-SNAPSHOT,-jre,[\\"},
        {"gem", ",,,, ", ".a,.0,.0,B,-,-1,.pre,1,.1"},
        {"nuget", ",,,, ", "-a,-A,-0,-1,.0,.b,.10,+x,-"},
        {"loose", ",,,v,Tool ,x64 ,(,a (1.2) ",
         " ,-,.,_,+,u2,(,), (7), (x),a,b,p,za,2,.0,-3.1,-alpine, Beta,-RC,final, build,(rc 1)"},
        {"cran", "", ".0,-0,-1,.01,0,1,-"},
        {"hackage", "", ".0,.0,.1,0,1"},
        {"composer", ",,,,v,dev-,2023, ", "-a,b,-RC,-p,.1,2,-dev,.x,-stable,-Stable,+7,@dev,-01"},
        {"pub", ",1.,1.0.,1.0.0-,1.0.0+", "-a,-0,-a.01,-.B,+1,+a.0,-"},
        {"conda", ",,,,1!,a, ", "a,.0,.0,_,-,0,1,dev,post,.post,RC,*,+,+0"},
        {"perl", ",,,v,., ", "0,00,1,_0,_1,.0,.1"},
        {NULL, ",,,0:,1:,:,a", "~,^,.,.,_,-,-1,a,Z,rc,0,1"},
    };
    size_t i = 0;
    while (ecosystems[i].name && strcmp(ecosystems[i].name, name) != 0)
        i++;
    random_choice(random, out, ecosystems[i].starts);
    random_list(random, out, random_below(random, 3) ? "0,1,2,10" : numbers,
                1 + random_below(random, 4), '.');
    for (size_t count = random_below(random, 5); count > 0; count--)
        random_choice(random, out, ecosystems[i].pieces);
}

static void random_bytes(Random *random, Buffer *out, size_t most) {
    static const char likely[] = "0011259...--__++~: vVaxzp=@/\t";
    for (size_t count = random_below(random, most + 1); count > 0; count--) {
        size_t byte = random_below(random, 6) ? (size_t)likely[random_below(random, sizeof likely)]
                                              : random_below(random, 256);
        buffer_add_char(out, (char)byte);
    }
}

void random_text(Random *random, Buffer *out) {
    if (random_below(random, 4) == 0) {
        random_bytes(random, out, 14);
        return;
    }
    if (random_below(random, 2))
        random_choice(random, out,
                      "v,v,v,V,= v, ,\xEF\xBB\xBF,go,pkg-,pkg-v,pkg-util-,"
                      "log4j-,vite@,@scope/long-name@,a 1 ,REL_");
    random_version(random, out);
    if (random_below(random, 8) == 0)
        random_bytes(random, out, 3);
}

void random_neighbour(Random *random, Buffer *out, Text other) {
    size_t kept = random_below(random, other.length + 1);
    buffer_add(out, text_slice(other, 0, kept));
    if (random_below(random, 2))
        random_bytes(random, out, 2);
    else
        random_choice(random, out, random_below(random, 2) ? numbers : words);
    if (random_below(random, 3))
        buffer_add(out, text_from(other, kept + (kept < other.length && random_below(random, 2))));
}
