home:
  - type: shelf
    label: Inbox
    prompt: Drop receipts here
