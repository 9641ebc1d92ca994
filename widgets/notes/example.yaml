home:
  - type: notes
    label: Ideas
    placeholder: What is on your mind?
