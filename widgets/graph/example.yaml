home:
  - type: graph
    label: CPU
    value: '{{ system.cpu }}'
    every: 1s
    max: 100
