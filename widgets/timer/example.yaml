home:
  - type: timer
    label: Tea
    duration: 4 minutes
    do:
      - notify: The tea is ready
