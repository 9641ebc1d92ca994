// GCC's own header has an inline function that ARC refuses; checking needs only the types.
#include <objc/objc.h>
typedef struct objc_ivar* Ivar;
typedef struct objc_method* Method;
