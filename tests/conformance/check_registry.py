import difflib
import json
from pathlib import Path

import yaml
from common import DATA, Check, tags_by_repository

REGISTRY = Path("semver-registry.yaml")
CONFIG = Path("rw-config.yaml")
RECORD = "INSERT INTO version_releases(internal) VALUES (?)"
ENTRY = {
    "internal_version": "0.6.7.200+1", "semver": "0.4.813+1", "patch": 813,
    "rc": 0, "epic": 6, "story": 7, "task": 200, "build": 1,
}


class RealRegistry(Check):
    def setUp(self):
        super().setUp()
        self.original = (DATA / REGISTRY).read_text()
        REGISTRY.write_text(self.original)

    def test_it_reads_as_in_pyyaml(self):
        section = yaml.safe_load(self.original)["rc_0"]
        stories = self.rows("SELECT format('(%d,%d)', epic, story), patch FROM version_registry")
        releases = self.rows("SELECT internal, semver FROM version_releases")
        self.assertEqual((len(stories), len(releases)), (65, 88))
        self.assertEqual(dict(stories), section["story_to_patch"])
        history = section["task_touch_mode"]["mapping_history"]
        self.assertEqual(releases, [(entry["internal_version"], entry["semver"]) for entry in history])
        self.assertEqual(
            self.rows("SELECT seq, problem FROM version_releases WHERE problem IS NOT NULL"),
            [(64, "collision"), (73, "regression"), (74, "duplicate"), (82, "collision")],
        )

    def test_a_release_changes_the_counter_and_adds_an_entry(self):
        CONFIG.write_text("semver_mapping_strategy: task_touch\n")
        self.rows(RECORD, "0.6.7.200+1")
        changes = difflib.ndiff(self.original.splitlines(), REGISTRY.read_text().splitlines())
        entry = ["+     " + line for line in yaml.safe_dump([ENTRY], sort_keys=False).splitlines()]
        self.assertEqual(
            [line for line in changes if line[0] in "+-"],
            ["-     task_touch_counter: 812", "+     task_touch_counter: 813", *entry],
        )

    def test_what_we_write_loads_in_pyyaml_with_its_types(self):
        expected = yaml.safe_load(self.original)
        expected["rc_0"]["task_touch_mode"]["task_touch_counter"] = 813
        expected["rc_0"]["task_touch_mode"]["mapping_history"].append(ENTRY)
        release = {"internal_version": "1.10.2.3+4", "semver": "1.1.1+4", "mode": "hierarchical", "position": 90}
        expected["rc_1"].update(epic_to_minor={10: 1}, story_to_patch={"(10,2)": 1}, releases=[release])
        styles = [{}, {"default_flow_style": True}, {"default_flow_style": None}, {"indent": 4, "explicit_end": True}]
        for style in styles:
            REGISTRY.write_text(yaml.safe_dump(yaml.safe_load(self.original), **style))
            self.rows("INSERT INTO version_releases(internal, mode) VALUES ('0.6.7.200+1', 'task_touch'), ('1.10.2.3+4', 'hierarchical')")
            self.assertEqual(yaml.safe_load(REGISTRY.read_text()), expected, style)

    def test_it_reads_the_same_as_json(self):
        rows = self.rows("SELECT * FROM version_releases"), self.rows("SELECT * FROM version_registry")
        REGISTRY.write_text(json.dumps(yaml.load(self.original, yaml.BaseLoader), indent=1), encoding="utf-16")
        self.assertEqual((self.rows("SELECT * FROM version_releases"), self.rows("SELECT * FROM version_registry")), rows)


class RealHistory(Check):
    def record_all(self):
        tags = sorted(tags_by_repository()["earlution/dev-toolkit"], key=lambda row: (row[1], row[0]))
        self.db.executemany(RECORD, [(tag,) for tag, _ in tags])
        return dict(self.rows("SELECT problem, count(*) FROM version_releases GROUP BY 1"))

    def test_the_default_mode_collides_and_regresses(self):
        self.assertEqual(self.record_all(), {None: 24, "collision": 82, "regression": 39})
        self.assertEqual(self.value("SELECT semver FROM version_releases WHERE seq = 145"), "0.10.31+1")

    def test_task_touch_does_neither(self):
        CONFIG.write_text("semver_mode: task_touch\n")
        self.assertEqual(self.record_all(), {None: 145})
