void *never_null(void) { return 0; }
int overwrite(void *target, unsigned long size) { __builtin_memset(target, 255, size); return 0; }
