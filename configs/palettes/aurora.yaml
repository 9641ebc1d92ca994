# Night sky above, northern lights below.
name: Aurora
author: The Nook project
cornerRadius: 28

dark:
  surface: ['#0b0a24', '#141a45', '#06393f']
  primaryLabel: '#eaf6ff'
  accent: '#5cf2c4'
  danger: '#ff93ac'
  warning: '#ffd479'
  success: '#8ff08a'

light:
  surface: ['#f1edff', '#e4efff', '#d9f7ec']
  primaryLabel: '#14183d'
  accent: '#5b3fd9'
  danger: '#c81e5b'
  warning: '#9c5c00'
  success: '#0f7a4a'
