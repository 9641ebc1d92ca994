# High contrast.
name: Signal
author: The Nook project

dark:
  surface: '#000000'
  primaryLabel: '#ffffff'
  accent: '#ffe14d'
  secondaryLabel: '#e6e6e6'
  tertiaryLabel: '#bfbfbf'
  headerInactiveIcon: '#e6e6e6'
  subtleFill: '#ffffff24'
  subtleStroke: '#ffffff59'

light:
  surface: '#ffffff'
  primaryLabel: '#000000'
  accent: '#0033cc'
  secondaryLabel: '#1f1f1f'
  tertiaryLabel: '#474747'
  headerInactiveIcon: '#1f1f1f'
  subtleFill: '#00000014'
  subtleStroke: '#00000059'
