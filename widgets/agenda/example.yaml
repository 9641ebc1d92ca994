home:
  - type: agenda
    file: ./week.ics
    limit: 3
