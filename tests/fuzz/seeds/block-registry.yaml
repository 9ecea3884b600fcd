rc_0:
  note: text
   	
rc_1:
  story_to_patch:
    {}
  task_touch_mode: {
    epic_count: '1'
	}
rc_2: ~
