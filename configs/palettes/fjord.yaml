name: Fjord
author: The Nook project

dark:
  surface: '#0b1620'
  primaryLabel: '#e2f0fa'
  accent: '#5ec2f2'

light:
  surface: '#f1f7fb'
  primaryLabel: '#0d2233'
  accent: '#0b6aa2'
