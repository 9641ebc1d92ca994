// GNUstep asks for this header; checking needs nothing from it.
