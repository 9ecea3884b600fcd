"""The package managers and build tools themselves judge workspaces that were updated or released, offline."""

import json
import os
import subprocess
import sys
from pathlib import Path

from common import EXTENSION, Check
from packaging.utils import parse_wheel_filename

UPDATE = """UPDATE version_files SET version = (SELECT spelling FROM version_spelling(kind, ?, version))
            WHERE dir = ? AND role = 'semver'"""
RELEASES = ("2.0.0-rc.1", "2.0.0")


def pom(name, body):
    return f"<project><modelVersion>4.0.0</modelVersion><artifactId>{name}</artifactId>{body}</project>"


def parent(name):
    return f"<parent><groupId>test.cafe</groupId><artifactId>{name}</artifactId><version>1.2.3</version></parent>"


class Workspaces:
    """A subclass says how a folder moves to a version."""

    def setUp(self):
        super().setUp()
        self.outside = Path.cwd()
        Path("project").mkdir()
        os.chdir("project")

    def tool(self, *command, succeeds=True):
        environment = {
            "PATH": "/usr/bin:/bin:" + os.environ["PATH"], "HOME": str(self.outside), "LANG": "C.UTF-8",
            "CARGO_NET_OFFLINE": "true", "npm_config_offline": "true", "npm_config_audit": "false",
            "npm_config_update_notifier": "false", "PYTHONDONTWRITEBYTECODE": "1", "EMAIL": "test@example.invalid",
            "GIT_AUTHOR_NAME": "Test", "GIT_COMMITTER_NAME": "Test", "GIT_CONFIG_NOSYSTEM": "1",
        }
        result = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode == 0, succeeds, f"{command}\n{result.stdout}{result.stderr}")
        return result.stdout

    def lay_out(self, files):
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(content if isinstance(content, str) else json.dumps(content, indent=2))
        self.tool("git", "init", "-q")

    def assert_refused_without(self, follower, old, *command):
        """The judge must notice a follower that stays behind."""
        new = Path(follower).read_text()
        Path(follower).write_text(old)
        self.tool(*command, succeeds=False)
        Path(follower).write_text(new)

    def test_cargo(self):
        self.lay_out({
            "Cargo.toml": '[workspace]\nmembers = ["crates/*"]\n[workspace.package]\nversion = "1.2.3"\n'
                          '[workspace.dependencies]\nbean = { path = "crates/bean", version = "=1.2.3" }\n',
            "crates/bean/Cargo.toml": '[package]\nname = "bean"\nversion.workspace = true\n',
            "crates/cafe/Cargo.toml": '[package]\nname = "cafe"\nversion.workspace = true\n[dependencies]\nbean.workspace = true\n',
            "crates/till/Cargo.toml": '[package]\nname = "till"\nversion = "1.2.3"\n[dependencies.cafe]\npath = "../cafe"\nversion = "1"\n',
            **{f"crates/{name}/src/lib.rs": "" for name in ("bean", "cafe", "till")},
        })
        self.tool("cargo", "generate-lockfile")
        old_lock = Path("Cargo.lock").read_text()
        judge = ("cargo", "metadata", "--locked", "--format-version=1")
        for version in RELEASES:
            self.move_to(version)
            found = {package["name"]: package["version"] for package in json.loads(self.tool(*judge))["packages"]}
            self.assertEqual(found, {"bean": version, "cafe": version, "till": "1.2.3"})
        self.assert_refused_without("Cargo.lock", old_lock, *judge)

    def test_npm(self):
        self.lay_out({
            ".gitignore": "node_modules\n",
            "package.json": {"name": "cafe", "version": "1.2.3", "workspaces": ["packages/*"]},
            "packages/bean/package.json": {"name": "@cafe/bean", "version": "1.2.3"},
            "packages/till/package.json": {"name": "till", "version": "1.2.3", "dependencies": {"@cafe/bean": "^1.2.0"}},
        })
        self.tool("npm", "install")
        old_sibling = Path("packages/till/package.json").read_text()
        for version in RELEASES:
            self.rows(UPDATE, version, "packages/bean")
            self.move_to(version)
            self.tool("npm", "ci")
            packed = json.loads(self.tool("npm", "pack", "--dry-run", "--json", "--workspaces", "--include-workspace-root"))
            self.assertEqual({each["name"]: each["version"] for each in packed}, {"cafe": version, "@cafe/bean": version, "till": "1.2.3"})
        lock = Path("package-lock.json").read_text()
        self.tool("npm", "install")
        self.assertEqual(Path("package-lock.json").read_text(), lock)
        self.assert_refused_without("packages/till/package.json", old_sibling, "npm", "ci")

    def test_python(self):
        self.lay_out({
            ".gitignore": "build\n*.egg-info\n",
            "pyproject.toml": '[build-system]\nrequires = ["setuptools"]\nbuild-backend = "setuptools.build_meta"\n'
                              '[project]\nname = "cafe"\ndynamic = ["version"]\n'
                              '[tool.setuptools.dynamic]\nversion = { attr = "cafe.__version__" }\n',
            "src/cafe/__init__.py": '__version__ = "1.2.3"\n',
        })
        for version, expected in zip(("2.0.0-build.7", *RELEASES), ("2.0.0.dev7", "2.0.0rc1", "2.0.0")):
            self.move_to(version)
            self.tool(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", self.outside / version)
            [wheel] = (self.outside / version).iterdir()
            self.assertEqual(str(parse_wheel_filename(wheel.name)[1]), expected)
            self.assertEqual(Path("src/cafe/__init__.py").read_text(), f'__version__ = "{expected}"\n')

    def test_maven(self):
        self.lay_out({
            "pom.xml": pom("cafe", "<groupId>test.cafe</groupId><version>1.2.3</version><packaging>pom</packaging>"
                                   "<modules><module>bar</module></modules>"),
            "bar/pom.xml": pom("bar", parent("cafe") + "<packaging>pom</packaging><modules><module>till</module></modules>"),
            "bar/till/pom.xml": pom("till", parent("bar") + "<packaging>pom</packaging>"),
        })
        old_module = Path("bar/till/pom.xml").read_text()
        judge = ("mvn", "--offline", "--batch-mode", f"-Dmaven.repo.local={self.outside}/m2", "validate")
        for version in RELEASES:
            self.move_to(version)
            self.assertIn(f"Building till {version} ", self.tool(*judge))
        self.assert_refused_without("bar/till/pom.xml", old_module, *judge)

    def test_gem(self):
        self.lay_out({
            "cafe.gemspec": 'require_relative "lib/cafe/version"\nGem::Specification.new do |s|\n  s.name = "cafe"\n'
                            '  s.version = Cafe::VERSION\n  s.summary = "A test"\n  s.authors = ["Test"]\n'
                            '  s.files = ["lib/cafe/version.rb"]\nend\n',
            "lib/cafe/version.rb": 'module Cafe\n  VERSION = "1.2.3"\nend\n',
        })
        for version, expected in zip(RELEASES, ("2.0.0.rc.1", "2.0.0")):
            self.move_to(version)
            self.assertIn(f"Version: {expected}\n", self.tool("gem", "build", "cafe.gemspec", "--output", self.outside / "cafe.gem"))

    def test_cmake_and_autoconf(self):
        self.lay_out({
            ".gitignore": "autom4te.cache\n",
            "CMakeLists.txt": 'cmake_minimum_required(VERSION 3.10)\nproject(cafe VERSION 1.2.3 LANGUAGES NONE)\n'
                              'message(STATUS "is ${PROJECT_VERSION}.")\n',
            "configure.ac": "AC_INIT([cafe], [1.2.3])\nAC_OUTPUT\n",
        })
        for version in RELEASES:
            self.move_to(version)
            self.assertIn("is 2.0.0.", self.tool("cmake", "-B", self.outside / "cmake"))
            self.assertIn(f"PACKAGE_VERSION='{version}'", self.tool("autoconf", "--force", "--output=-"))


class Updated(Workspaces, Check):
    def move_to(self, version):
        self.rows(UPDATE, version, ".")


class Released(Workspaces, Check):
    def move_to(self, version):
        self.tool("git", "add", "--all")
        self.tool("git", "commit", "-q", "--allow-empty", "-m", "Work")
        self.tool(EXTENSION.with_name("sqlite-versions"), "release", version)
        self.assertEqual(self.tool("git", "status", "--porcelain"), "")
        self.assertEqual(self.tool("git", "tag", "--points-at", "HEAD"), f"v{version}\n")
