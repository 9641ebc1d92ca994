home:
  - type: text
    style: title
    icon: sun
    text: Happy {{ now | date:"%A" }}
  - type: text
    style: caption
    text: There are {{ shelf.count }} things on the shelf.
