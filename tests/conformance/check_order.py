import model
from common import Check, read_tsv, tags_by_repository


class Order(Check):
    def test_every_case_in_both_directions(self):
        cases = read_tsv("order-cases.tsv")
        self.assertGreater(len(cases), 100)
        for case in cases:
            collation, order = case["collation"], "<=>".index(case["relation"]) - 1
            sql = (
                f"SELECT (?1 > ?2 COLLATE {collation}) - (?1 < ?2 COLLATE {collation}), version_compare(?1, ?2, ?3),"
                "(version_key(?1, ?3) > version_key(?2, ?3)) - (version_key(?1, ?3) < version_key(?2, ?3))"
            )
            self.assertEqual(self.rows(sql, case["left"], case["right"], collation), [(order,) * 3], case)
            self.assertEqual(self.rows(sql, case["right"], case["left"], collation), [(-order,) * 3], case)

    def test_every_repository_sorts_as_the_model_does(self):
        repositories = tags_by_repository()
        self.assertEqual(len(repositories), 9)
        self.rows("CREATE TABLE t(tag TEXT, at TEXT)")
        for name, tags in repositories.items():
            self.rows("DELETE FROM t")
            self.db.executemany("INSERT INTO t VALUES (?, ?)", tags)
            expected = sorted(((tag,) for tag, _ in tags), key=lambda row: (model.read(row[0]).key(), row))
            self.assertEqual(self.rows("SELECT tag FROM t ORDER BY tag COLLATE version_build, tag"), expected, name)
            for collation in ("version", "semver", "dynaver", "rapid", "kanban"):
                by_key = self.rows("SELECT tag FROM t ORDER BY version_key(tag, ?), tag", collation)
                self.assertEqual(self.rows(f"SELECT tag FROM t ORDER BY tag COLLATE {collation}, tag"), by_key, name)

    def test_the_projects_that_follow_a_scheme_are_valid_in_it(self):
        repositories = tags_by_repository()
        for name, scheme in (("Nixinova/DynaVer", "dynaver"), ("earlution/dev-toolkit", "kanban"), ("vitejs/vite", "semver")):
            for tag, _ in repositories[name]:
                self.assertEqual(self.value("SELECT version_valid(version_extract(?), ?)", tag, scheme), 1, tag)
