home:
  - type: graph
    label: CPU
    value: '{{ system.cpu }}'
    every: 1s
    points: 12
