name: Downloads
description: Keeps the Downloads folder tidy, and puts new screenshots on the shelf.

topBar:
  icon: download

compact:
  trailing: shelf

home:
  - type: shelf
    prompt: New screenshots land here. So does what you drop.

shelf:
  keepFor: 7 days

watch:
  - name: New screenshots
    folder: ~/Desktop # GNOME and Windows save them in ~/Pictures/Screenshots
    when:
      kind: image
      name: [Screenshot*, Screen Shot*]
    do: [shelve]

  # A download is filed once it has been in the folder for a week.
  - name: Installers
    folder: ~/Downloads
    when:
      extension: [dmg, pkg, deb, rpm, msi]
      hereFor: 7 days
    do:
      - move: ~/Downloads/Installers
  - name: Pictures
    folder: ~/Downloads
    when:
      kind: image
      hereFor: 7 days
    do:
      - move: ~/Downloads/Pictures
  - name: Sound and video
    folder: ~/Downloads
    when:
      kind: [audio, video]
      hereFor: 7 days
    do:
      - move: ~/Downloads/Media
  - name: Documents
    folder: ~/Downloads
    when:
      kind: document
      hereFor: 7 days
    do:
      - move: ~/Downloads/Documents
  - name: Archives
    folder: ~/Downloads
    when:
      kind: archive
      hereFor: 7 days
    do:
      - move: ~/Downloads/Archives
