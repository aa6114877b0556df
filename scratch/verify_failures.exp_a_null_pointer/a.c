
        void *never_null(void) __attribute__((returns_nonnull)); int main(void) { void *p = never_null(); return p == &p; }
    