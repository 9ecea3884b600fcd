{"rc_0": {task_touch_mode: {epic_count, "task_touch_counter": "3"# c
  , mapping_history: [
	{internal_version: 0.1.1.1+1, semver: 0.0.1}, # c
  ]}},
 rc_1: # c
 , rc_2
}
