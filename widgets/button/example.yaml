home:
  - type: button
    label: Copy today's date
    icon: calendar
    do:
      - clipboard: '{{ date }}'
