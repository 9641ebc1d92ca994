# This file is your notch. Change a line and save: it shows at once.
# Make a mistake, and the notch tells you the line and the fix.
name: Nook

# The closed notch has room for a widget on each side.
compact:
  leading: clock
  trailing: shelf

# The open notch, top to bottom. Try adding "- notes" or "- media".
home:
  - type: row
    items:
      - clock
      - type: timer
        label: Focus
        duration: 25 minutes
  - shelf

# Others: ember, fjord, moss, paper, and more in Settings.
palette: default
