home:
  - type: row
    items:
      - clock
      - type: clock
        label: Tokyo
        timeZone: Asia/Tokyo
