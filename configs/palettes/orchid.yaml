name: Orchid
author: The Nook project

dark:
  surface: '#170f1e'
  primaryLabel: '#f4e8fc'
  accent: '#d79bff'

light:
  surface: '#faf4fe'
  primaryLabel: '#281236'
  accent: '#8438bd'
