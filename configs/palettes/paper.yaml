name: Paper
author: The Nook project

dark:
  surface: '#1d1b17'
  primaryLabel: '#f2ecdd'
  accent: '#e3c36f'

light:
  surface: '#f7f1e1'
  primaryLabel: '#262117'
  accent: '#85620a'
