// Prints seeded ranges and bumps with the answers of npm's semver, one JSON array to a line.
'use strict';

const semver = require('semver');

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const pick = (...choices) => choices[below(choices.length)];
const several = (most, make, separator) => Array.from({ length: 1 + below(most) }, make).join(separator);

// Few values, so that versions often fall on the bounds.
const number = () => pick('0', '0', '0', '1', '1', '2', '10');
const prerelease = () => '-' + several(2, () => pick('0', '1', '10', 'a', 'b', 'rc9', 'rc10', 'a-1'), '.');
const tail = () => (below(3) ? '' : prerelease()) + (below(8) ? '' : '+b.1');
const version = () => `${number()}.${number()}.${number()}${tail()}`;

function operand() {
  const parts = Array.from({ length: pick(1, 2, 3, 3, 3) }, () => (below(9) ? number() : pick('x', 'X', '*')));
  return (below(8) ? '' : 'v') + parts.join('.') + (parts.length === 3 ? tail() : '');
}

const comparator = () => pick('', '=', '<', '<=', '>', '>=', '>=', '~', '~>', '^', '^') + (below(6) ? '' : ' ') + operand();
const alternative = () => (below(6) ? several(3, comparator, pick(' ', '  ')) : below(12) ? `${operand()} - ${operand()}` : '');
const print = (...values) => console.log(JSON.stringify(values));

print('version', require('semver/package.json').version);
for (let i = 0; i < 15000; i++) {
  const range = several(3, alternative, pick('||', ' || '));
  if (semver.validRange(range) === null) {
    print('malformed', range);
    continue;
  }
  // Some versions are taken from the range itself.
  const own = range.match(/\d+\.\d+\.\d+/g) ?? [];
  for (let j = 0; j < 10; j++) {
    const candidate = own.length > 0 && below(2) ? pick(...own) + tail() : version();
    print('match', candidate, range, semver.satisfies(candidate, range), semver.satisfies(candidate, range, { includePrerelease: true }));
  }
}
for (let i = 0; i < 20000; i++) {
  const [from, part, identifier] = [version(), pick(...semver.RELEASE_TYPES, 'release'), pick('', '', 'a', 'a.1', '1')];
  print('bump', from, part, identifier, semver.inc(from, part, identifier));
}
