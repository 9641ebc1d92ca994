compact:
  trailing: media
home:
  - media
