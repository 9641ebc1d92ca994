home:
  - type: image
    file: ./hills.svg
    label: Hills at dusk
