name: Developer
description: Load, the busiest processes, and tools for dropped files.
extends: shelf
palette: fjord

topBar:
  icon: terminal
  items:
    - { type: clock, label: UTC, timeZone: UTC, hours: 24 }

window:
  openOn: click

compact:
  leading: clock

data:
  # For recent commits instead, use "run: git log -5 --format=%s" and "folder: ~/your/project".
  busiest:
    run: [sh, -c, 'ps -Ao pcpu=,comm= | sort -rn | head -3 | sed "s|^ *||; s| .*/| |"']
    every: 5s
    parse: lines

home:
  - type: row
    items:
      - { type: graph, label: CPU, value: '{{ system.cpu }}', max: 100, weight: 2 }
      - { type: meter, label: Memory, value: '{{ system.memory }}', style: ring, weight: 1.5 }
      - { type: meter, label: Disk, value: '{{ system.disk }}', style: ring, weight: 1.5 }
  - type: row
    items:
      - type: list
        weight: 2
        label: Busiest processes
        from: data.busiest
        icon: cpu
        text: '{{ item | split: " " | shift | join: " " }}'
        detail: '{{ item | split: " " | first }}%'
      - type: dropzone
        label: Copy SHA-256
        icon: hash
        when:
          not: { kind: folder }
        do:
          - run: [shasum, -a, '256', '{{ file.path }}']
          - clipboard: '{{ output | split: " " | first | remove: "\\" }}'
      - type: dropzone
        label: Copy path
        icon: clipboard-copy
        do: [clipboard]
  - shelf
