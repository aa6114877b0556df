/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that the glue needs of the C++ library, which is slow to load. The linker keeps these to the
   plugin. Like GCC's own, they rest on malloc, so either side may delete what the other made. */
#include "plugin/gcc/compat.h"

void *operator new(size_t size) {
  return xmalloc(size);
}

void operator delete(void *block) noexcept {
  free(block);
}

void operator delete(void *block, size_t /*size*/) noexcept {
  free(block);
}

void *operator new[](size_t size) {
  return xmalloc(size);
}

void operator delete[](void *block) noexcept {
  free(block);
}

void operator delete[](void *block, size_t /*size*/) noexcept {
  free(block);
}
