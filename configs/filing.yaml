name: Filing
description: Files screenshots and PDFs by itself, and keeps everything else on the shelf.
palette: moss

topBar:
  icon: folder-input

compact:
  trailing: shelf

home:
  - type: row
    items:
      - type: dropzone
        label: Receipts
        icon: receipt
        do:
          - rename: '{{ date }} {{ file.name }}'
          - move: ~/Documents/Receipts/{{ year }}
      - type: dropzone
        label: For the web
        icon: image-down
        when:
          kind: image
        do:
          - image: { format: webp, maxWidth: 1600 }
          - shelve
      - type: dropzone
        label: Zip
        icon: archive
        do: [zip, shelve]
      - type: dropzone
        label: Trash
        icon: trash-2
        do: [trash]
  - type: shelf
    prompt: Screenshots and PDFs are filed. The rest waits here.

drop:
  - name: Screenshots
    when:
      kind: image
      name: [Screenshot*, Screen Shot*]
    do:
      - move: ~/Pictures/Screenshots/{{ year }}-{{ month }}
      - shelve
  - name: PDFs
    when:
      extension: pdf
    do:
      - move: ~/Documents/PDFs/{{ year }}
      - shelve
