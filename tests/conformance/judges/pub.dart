// Answers the questions of __init__.py with pub_semver.
import 'dart:convert';
import 'dart:io';

import 'package:pub_semver/pub_semver.dart';

int? answer(List<String> question) {
  try {
    final version = Version.parse(question[1]);
    return switch (question[0]) {
      'valid' => 1,
      'compare' => version.compareTo(Version.parse(question[2])).sign,
      _ => VersionConstraint.parse(question[2]).allows(version) ? 1 : 0,
    };
  } on FormatException {
    return question[0] == 'valid' ? 0 : null;
  }
}

Future<void> main() async {
  final lines = await stdin.transform(utf8.decoder).transform(const LineSplitter()).toList();
  print(lines.map((line) => answer(line.split('\t'))).join('\n'));
}
