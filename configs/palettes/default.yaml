# Every slot is derived: white on black in the dark scheme, black on white in the light one.
name: Default
author: The Nook project
