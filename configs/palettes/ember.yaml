name: Ember
author: The Nook project

dark:
  surface: '#17100c'
  primaryLabel: '#ffeedb'
  accent: '#ff9e6b'

light:
  surface: '#fff6ec'
  primaryLabel: '#33190a'
  accent: '#bf4a12'
