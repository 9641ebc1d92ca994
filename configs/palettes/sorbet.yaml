# Soft all over: round letters, round corners, peach into raspberry.
name: Sorbet
author: The Nook project
font: rounded
cornerRadius: 32

dark:
  surface: ['#2b1230', '#451a2c']
  primaryLabel: '#fff0f3'
  accent: '#ffa38a'
  danger: '#ff809c'
  warning: '#ffd166'
  success: '#86e3b5'

light:
  surface: ['#ffeedd', '#ffdde9']
  primaryLabel: '#43152b'
  accent: '#cf2f6c'
  subtleFill: '#ffffff8f'
  subtleStroke: '#43152b1f'
  danger: '#c4161c'
  warning: '#9e5a00'
  success: '#17784e'
