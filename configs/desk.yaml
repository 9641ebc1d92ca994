name: Desk
description: The time, a focus timer, music and a scratch pad, beside a shelf.
palette: ember

topBar:
  icon: lamp-desk

compact:
  leading: clock
  trailing: shelf

home:
  - type: row
    items:
      - clock
      - type: timer
        label: Focus
        duration: 25m
        do:
          - notify: { title: Focus, text: Time for a break., icon: coffee, priority: high }
      - type: meter
        label: Memory
        value: '{{ system.memory }}'
        style: ring
  - type: row
    items:
      - media
      - type: notes
        lines: 2
  - type: row
    items:
      - shelf
      - type: dropzone
        label: Zip
        icon: archive
        do: [zip, shelve]
