data:
  reading:
    file: ./reading.json
    parse: json
home:
  - type: list
    label: Reading list
    from: data.reading
    icon: book-open
    text: '{{ item.title }}'
    detail: '{{ item.minutes }} min'
    link: '{{ item.url }}'
