home:
  - type: row
    items:
      - shelf
      - type: dropzone
        label: Zip
        icon: archive
        do: [zip, shelve]
