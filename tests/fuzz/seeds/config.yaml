semver_mode: task_touch
semver_mapping_strategy: registry
semver_metadata: full
semver_strategy: direct
semver_strict: true
version_file: a.py
