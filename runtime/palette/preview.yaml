# What a palette's preview shows: a little of everything that takes a colour.
id: nook.preview
name: Nook
appearance: { presentation: fused }
window: { width: 360 }
topBar: { icon: palette }
compact:
  leading: { type: text, text: '9:41' }
  trailing: { type: meter, value: '64', style: ring }
home:
  - type: row
    items:
      - { type: timer, label: Focus }
      - { type: meter, label: Progress, value: '64' }
  - shelf
