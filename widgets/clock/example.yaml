home:
  - type: clock
    timeZone: Europe/Lisbon
    showsSeconds: true
