name: Shelf
description: Just a shelf, for files on their way from one app to another.

compact:
  trailing: shelf

home:
  - shelf
