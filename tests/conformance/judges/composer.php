<?php
// Answers the questions of __init__.py with Composer's own classes, from PHP's include path.
declare(strict_types=1);

use Composer\Semver\{Semver, VersionParser};

spl_autoload_register(fn (string $class) => require strtr($class, '\\', '/') . '.php');

function answer(string $task, string $version, string $other = ''): ?int
{
    $parser = new VersionParser();
    try {
        $normal = $parser->normalize($version);
        return match ($task) {
            'valid' => 1,
            'compare' => version_compare($normal, $parser->normalize($other)),
            'match' => (int) Semver::satisfies($version, $other),
        };
    } catch (UnexpectedValueException) {
        return $task === 'valid' ? 0 : null;
    }
}

while (($line = fgets(STDIN)) !== false) {
    echo json_encode(answer(...explode("\t", rtrim($line, "\n")))), "\n";
}
