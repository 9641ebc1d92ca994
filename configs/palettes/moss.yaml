name: Moss
author: The Nook project

dark:
  surface: '#0e1610'
  primaryLabel: '#e6f2df'
  accent: '#8fd17a'

light:
  surface: '#f3f8ee'
  primaryLabel: '#16260f'
  accent: '#36751f'
