/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One of each kind of statement that the flow graph does not model. */
#include <setjmp.h>
#include <stdarg.h>

typedef int quad __attribute__((vector_size(16)));
struct __attribute__((scalar_storage_order("big-endian"))) wire {
  unsigned short port;
  unsigned flag : 3;
};
static struct wire greeting = {80, 1};
static __thread int per_thread;
static jmp_buf back;

static int old_style();
static int old_style(c, w) char c; struct wire w; { return c + w.port; }

int variadic(int n, ...) {
  va_list list;
  va_start(list, n);
  struct wire w = va_arg(list, struct wire);
  va_end(list);
  return old_style(n) + old_style(n, w) + greeting.flag++;
}

int jumps(int n) {
  __label__ out;
  static void *const targets[] = {&&one, &&two};
  static int visits;
  int nested(int m) {
    if (m > n)
      goto out;
    return m + visits++;
  }
  if (setjmp(back))
    return 3;
  goto *targets[n & 1];
one:
  __asm__ goto("" : : "r"(n), "m"(per_thread) : "memory" : two);
  return nested(n);
two:
  return nested(2);
out:
  return -1;
}

int values(int n, quad q, _Complex double z) {
  struct {
    int head[n];
    int last;
  } sized, other;
  sized.last = q[n & 3] + __real__ z;
  other = sized;
  __atomic_fetch_add(&per_thread, 1, __ATOMIC_SEQ_CST);
  return other.last + __builtin_constant_p(n) + __builtin_object_size(&other, 0);
}

void parallel(int n, int *out, quad q) {
#pragma omp parallel for
  for (int i = 0; i < n; i++)
    out[i] = (q << i)[0];
}
