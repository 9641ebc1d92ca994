home:
  - type: row
    items:
      - clock
      - type: column
        items:
          - { type: meter, label: Memory, value: '{{ system.memory }}' }
          - { type: meter, label: Disk, value: '{{ system.disk }}' }
