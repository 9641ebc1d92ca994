home:
  - type: row
    items:
      - { type: meter, label: Memory, value: '{{ system.memory }}' }
      - { type: meter, label: Disk, value: '{{ system.disk }}', style: ring }
