name: Meetings
description: Your colleagues' time of day, a speaking timer, notes, and the files to share.
palette: orchid

topBar:
  icon: users

compact:
  leading: clock
  trailing: timer

home:
  # To see what is next, remove the "# " from these two lines and name your calendar.
  # - type: agenda
  #   file: ~/Documents/calendar.ics
  - type: row
    items:
      - { type: clock, label: San Francisco, timeZone: America/Los_Angeles }
      - { type: clock, label: London, timeZone: Europe/London }
      - { type: clock, label: Singapore, timeZone: Asia/Singapore }
  - type: row
    items:
      - type: column
        items:
          - type: timer
            label: Speaking time
            duration: 5m
          - type: button
            label: Copy a heading
            icon: heading
            do:
              - clipboard: Meeting notes, {{ date }}
      - type: notes
        weight: 2
        label: Decisions and actions
        placeholder: Who does what, by when?
  - type: shelf
    label: To share
    prompt: Keep the slides here until you need them
