/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which subscripts are held to the declared length of their array, and which only to its start. */
/* { dg-options "-fplugin-arg-ipa-dump" } */
struct message {
  int header[2];
  int tail[4];
};
union view {
  int words[5];
  char bytes[64];
};
struct message kept;

int subscripts(struct message *m, union view *v, int grid[][6], int i) {
  return m->header[i] + m->tail[i] + kept.tail[i] + kept.header[1] + v->words[i] + grid[i][i];
}

/* { dg-final { scan-dump {index i of m->header\[2\]} } } */
/* { dg-final { scan-dump {index i of kept.tail\[4\]} } } */
/* { dg-final { scan-dump {index i of grid\[i\]\[6\]} } } */
/* { dg-final { scan-dump {index i of m->tail\n} } } */
/* { dg-final { scan-dump-times {: index } 4 } } */
