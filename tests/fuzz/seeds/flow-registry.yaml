# c
rc_0: {epic_to_minor: {6: 1}, story_to_patch: {"(6, 7)": 1}, releases: []}
rc_1:
  epic_to_minor: {} # c
  task_touch_mode:
    epic_count: "1"
    mapping_history:
