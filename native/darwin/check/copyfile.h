// Declared here for the syntax check alone; the values mean nothing.
#pragma once
enum { COPYFILE_XATTR = 1, COPYFILE_NOFOLLOW = 2 };
int copyfile(const char* from, const char* to, struct _copyfile_state* state, unsigned flags);
